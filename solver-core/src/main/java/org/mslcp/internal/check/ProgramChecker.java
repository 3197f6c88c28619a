package org.mslcp.internal.check;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.tensor.Backend;

/** The largest of the six DIMACS errors. */
public final class ProgramChecker extends Checker {
  /** Row by row, large terms excuse a violation only up to this many times 1 + |b|. */
  private static final double MOST_EXCUSED = 1e4;

  private final ConicModel model;
  private final double constant;
  private final boolean rowByRow;
  private final int rows;
  private final double rowScale;
  private final double costScale;

  /** A checker for the program with a constant added to its objective. */
  public ProgramChecker(ConicModel model, double constant, boolean rowByRow, Backend backend) {
    super(model, backend);
    this.model = model;
    this.constant = constant;
    this.rowByRow = rowByRow;
    rows = model.rows();
    rowScale = 1 + Vectors.largest(model.offset(), 0, rows);
    costScale = 1 + Vectors.largest(model.offset(), rows, model.size());
  }

  @Override
  public double gapUnit() {
    return 1;
  }

  @Override
  double measure(double[] u, double enough) {
    double[] image = model.offset().clone();
    model.addProduct(u, image);
    double curvature = model.curvature(u) / 2;
    double primal = constant + model.linearCost(u) + curvature;
    double dual = constant - model.dualCost(u) - curvature;
    double gap = Math.max(Math.abs(primal - dual), Math.abs(Vectors.dot(u, 0, image, 0, rows)));
    double error =
        Math.max(
            gap / (1 + Math.abs(primal) + Math.abs(dual)),
            Vectors.norm(image, rows, image.length) / costScale);
    if (!(error <= enough)) {
      return error;
    }
    if (rowByRow) {
      divideByRowSizes(u, image);
    }
    error = violations.ofRows(image, rowByRow ? 1 : rowScale, error);
    return violations.ofUnknowns(u, costScale, error);
  }

  private void divideByRowSizes(double[] u, double[] slack) {
    double[] sizes = new double[rows];
    model.a().addMagnitudes(u, rows, sizes, 0);
    for (int k = 0; k < rows; k++) {
      double own = 1 + Math.abs(model.offset()[k]);
      sizes[k] = own + Math.min(sizes[k], MOST_EXCUSED * own);
    }
    Block.spreadLargest(model.blocks(), sizes);
    for (int k = 0; k < rows; k++) {
      slack[k] /= sizes[k];
    }
  }

  /**
   * Misses count against the ray's improvement, which is made 1, and against its own size: by the
   * improvement alone, any feasible problem with a huge b or c would have a certificate.
   */
  @Override
  Optional<Verdict> measureRay(double[] ray, double enough) {
    return Stream.concat(
            part(ray, 0, rows, -model.dualCost(ray)).map(this::infeasibility).stream(),
            part(ray, rows, ray.length, -model.linearCost(ray)).map(this::unboundedness).stream())
        .min(
            Comparator.comparingDouble(verdict -> verdict.error() <= enough ? 0 : verdict.error()));
  }

  private static Optional<double[]> part(double[] ray, int from, int to, double gain) {
    if (!(gain > 0)) {
      return Optional.empty();
    }
    double[] u = new double[ray.length];
    for (int k = from; k < to; k++) {
      u[k] = ray[k] / gain;
    }
    return Optional.of(u);
  }

  private Verdict infeasibility(double[] u) {
    double length = Vectors.largest(u);
    double[] image = new double[model.unknowns()];
    model.a().addTransposedProduct(1, u, 0, image, 0);
    double error = Vectors.largest(image) / Math.min(1, orOne(model.a().largest()) * length);
    return new Verdict(Outcome.INFEASIBLE, u, violations.ofUnknowns(u, Math.min(1, length), error));
  }

  private Verdict unboundedness(double[] u) {
    double length = Vectors.largest(u);
    double[] image = new double[model.size()];
    model.addProduct(u, image);
    double error =
        Vectors.largest(image, rows, image.length)
            / Math.min(1, orOne(model.p().largest()) * length);
    return new Verdict(
        Outcome.DUAL_INFEASIBLE,
        u,
        violations.ofRows(image, Math.min(1, orOne(model.a().largest()) * length), error));
  }
}
