package org.mslcp.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import org.mslcp.Problem;
import org.mslcp.Solution;
import org.mslcp.Solver;

/** Solves ever larger obstacle problems, and prints how time and resident memory grow. */
public final class ScaleReport {
  private static final int[] SIDES = {100, 316, 1000};

  /**
   * Small problems are solved repeatedly for this long, so that the JIT does not flatter the
   * growth.
   */
  private static final Duration WARM_UP = Duration.ofSeconds(8);

  private ScaleReport() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println(
        "| Unknowns | Status | Iterations | Seconds | Exponent of growth | Peak resident MiB |");
    System.out.println("|--:|---|--:|--:|--:|--:|");
    double earlier = Double.NaN;
    for (int k = 0; k < SIDES.length; k++) {
      Solution solution = fastest(Generated.named("obstacle:" + SIDES[k]));
      double seconds = solution.solveTime().toNanos() / 1e9;
      String growth =
          k == 0
              ? ""
              : String.format(
                  Locale.ROOT,
                  "%.2f",
                  Math.log(seconds / earlier) / (2 * Math.log((double) SIDES[k] / SIDES[k - 1])));
      System.out.printf(
          Locale.ROOT,
          "| %,d | %s | %d | %.2f | %s | %s |%n",
          SIDES[k] * SIDES[k],
          solution.status(),
          solution.iterations(),
          seconds,
          growth,
          Resident.peak());
      earlier = seconds;
    }
  }

  private static Solution fastest(Problem problem) {
    Solution best = Solver.create().solve(problem);
    for (Duration spent = best.solveTime(); spent.compareTo(WARM_UP) < 0; ) {
      Solution again = Solver.create().solve(problem);
      spent = spent.plus(again.solveTime());
      best = again.solveTime().compareTo(best.solveTime()) < 0 ? again : best;
    }
    return best;
  }
}
