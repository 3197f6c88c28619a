package org.mslcp.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mslcp.Iteration;

/** A solve's iterations, thinned evenly when they are many, and their plots. */
public final class History {
  /** About one for each pixel of a plot. The full-step method takes tens of thousands. */
  private static final int MOST_KEPT = 400;

  private record Step(int position, Iteration iteration) {}

  /** Every {@code stride}-th step, and the latest. */
  private final List<Step> steps = new ArrayList<>();

  private int stride = 1;
  private int seen;
  private int shift;

  public History() {}

  /** Takes the next iteration. One whose number starts again is counted on from the last. */
  public void add(Iteration iteration) {
    if (!steps.isEmpty()) {
      int latest = steps.get(steps.size() - 1).position;
      shift = iteration.number() + shift < latest ? latest - iteration.number() : shift;
      if ((seen - 1) % stride != 0) {
        steps.remove(steps.size() - 1);
      }
    }
    if (steps.size() == MOST_KEPT) {
      for (int k = MOST_KEPT - 1; k > 0; k -= 2) {
        steps.remove(k);
      }
      stride *= 2;
    }
    steps.add(new Step(iteration.number() + shift, iteration));
    seen++;
  }

  void addTo(Markup page) {
    if (steps.isEmpty()) {
      page.add("<p>The solve ended before its first iteration.</p>");
      return;
    }
    page.add("<p>Of the scaled problem, as in the iteration table.</p><div class=\"figures\">");
    Chart.ofMagnitudes(
            series("infeasibility", Iteration::infeasibility), series("gap", Iteration::gap))
        .addTo(page, "Residuals", "iteration");
    Chart.ofFractions(
            series("1 is a full step", step -> step.number() == 0 ? Double.NaN : step.stepLength()))
        .addTo(page, "Step length", "iteration");
    double last = steps.get(steps.size() - 1).iteration.objective().orElse(Double.NaN);
    if (Double.isFinite(last)) {
      Chart.ofMagnitudes(series("distance from its last value", step -> distance(step, last)))
          .addTo(page, "Objective", "iteration");
    }
    page.add("</div>");
  }

  /** Leaves out the last point, whose distance is zero by definition. */
  private static double distance(Iteration iteration, double last) {
    double distance = Math.abs(iteration.objective().orElse(Double.NaN) - last);
    return distance == 0 ? Double.NaN : distance;
  }

  private Chart.Series series(String name, ToDoubleFunction<Iteration> measure) {
    return new Chart.Series(
        name,
        steps.stream().mapToInt(Step::position).toArray(),
        steps.stream().map(Step::iteration).mapToDouble(measure).toArray());
  }
}
