package org.mslcp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mslcp.Verification.Measure;
import org.mslcp.Verification.Part;
import org.mslcp.internal.check.Finding;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.presolve.Restriction;

/**
 * Restates the checker's findings for a problem as its user knows it. The checker sees a box or
 * contact problem in other coordinates, and without the unknowns whose value is fixed.
 */
final class Measures {
  private Measures() {}

  static List<Measure> of(List<Finding> findings, Problem problem, Unknowns unknowns, boolean ray) {
    double[] x = unknowns.x();
    if (problem instanceof BoxProblem box) {
      double[] lower = box.lower();
      double[] upper = box.upper();
      return withFixed(
          placed(findings, row -> leastSettled(box, x, ray)),
          x,
          k -> lower[k] == upper[k] ? Math.abs(ray ? x[k] : x[k] - lower[k]) : 0);
    }
    NonlinearStatement.Box bounds =
        problem instanceof NonlinearProblem nonlinear ? nonlinear.statement.box() : null;
    if (bounds != null) {
      List<Finding> unplaced =
          findings.stream().map(f -> new Finding(f.part(), f.error(), Finding.NOWHERE)).toList();
      return withFixed(
          placed(unplaced, row -> row),
          x,
          k -> bounds.lower()[k] == bounds.upper()[k] ? Math.abs(x[k] - bounds.lower()[k]) : 0);
    }
    if (problem instanceof ContactProblem contact) {
      List<Cone> cones = contact.cones();
      int dimension = contact.dimension();
      // A contact without friction has a cone of one coordinate, and no tangential force.
      return withFixed(
          placed(findings, row -> component(contact, row)),
          x,
          k -> k % dimension >= cones.get(k / dimension).dimension() ? Math.abs(x[k]) : 0);
    }
    return placed(findings, row -> row);
  }

  /** Likewise for the findings on a program's restriction. That of stationarity names a column. */
  static List<Measure> of(List<Finding> findings, Restriction restriction) {
    return findings.stream()
        .flatMap(
            finding ->
                placed(
                    List.of(finding),
                    finding.part() == Verification.Part.STATIONARITY
                        ? column -> column
                        : restriction::origin)
                    .stream())
        .toList();
  }

  private static List<Measure> placed(List<Finding> findings, IntUnaryOperator place) {
    return findings.stream()
        .map(
            finding ->
                new Measure(
                    Part.valueOf(finding.part().name()),
                    finding.error(),
                    finding.index() == Finding.NOWHERE
                        ? OptionalInt.empty()
                        : OptionalInt.of(place.applyAsInt(finding.index()))))
        .toList();
  }

  /** Adds how far fixed unknowns stray from their values, if any does, against the size of x. */
  private static List<Measure> withFixed(
      List<Measure> measures, double[] x, IntToDoubleFunction stray) {
    int worst = largest(x.length, stray);
    double miss = x.length == 0 ? 0 : stray.applyAsDouble(worst);
    if (miss == 0) {
      return measures;
    }
    List<Measure> all = new ArrayList<>(measures);
    double error = Math.min(1, miss / Vectors.largest(x));
    all.add(new Measure(Part.FIXED_VALUE, error, OptionalInt.of(worst)));
    return List.copyOf(all);
  }

  /** The unknown that moves furthest in a step along −w, projected on the box or its rays. */
  private static int leastSettled(BoxProblem box, double[] z, boolean ray) {
    double[] w = ComplementarityForm.image(box.matrix().entries(), box.offset(), z, ray);
    double steepness = Math.max(box.matrix().entries().largest(), Double.MIN_NORMAL);
    double[] lower = box.lower();
    double[] upper = box.upper();
    return largest(
        z.length,
        k -> {
          double low = ray && Double.isFinite(lower[k]) ? 0 : lower[k];
          double high = ray && Double.isFinite(upper[k]) ? 0 : upper[k];
          return Math.abs(z[k] - Math.max(low, Math.min(high, z[k] - w[k] / steepness)));
        });
  }

  /** The place in (r, v, l) of a row of the relaxation. */
  private static int component(ContactProblem problem, int row) {
    List<Cone> cones = problem.cones();
    int contact = 0;
    int within = row;
    while (contact < cones.size() && within >= cones.get(contact).dimension()) {
      within -= cones.get(contact++).dimension();
    }
    return contact * problem.dimension() + within;
  }

  private static int largest(int count, IntToDoubleFunction size) {
    return IntStream.range(0, count)
        .boxed()
        .max(Comparator.comparingDouble(size::applyAsDouble))
        .orElse(0);
  }
}
