package org.mslcp.internal.engine;

import java.util.Arrays;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.model.Point;

/** Measures iterates on the equilibrated model, where no huge entry can excuse the other rows. */
final class ScaledError {
  /** Entries of q this far below the largest are taken for noise, not for a scale to resolve. */
  private static final double LEAST_SCALE = 1e-12;

  private final Model model;
  private final double offsetSize;

  /** The size below which a row's terms, or the objective, count as zero. */
  private final double rowFloor;

  private final double gapFloor;
  private final double constant;

  /** Takes the original's scale of x's over the model's, and its objective's constant. */
  ScaledError(Model model, double gapScale, double constant) {
    this.model = model;
    this.constant = constant / gapScale;
    offsetSize = Math.max(1, Vectors.largest(model.offset()));
    if (model instanceof ConicModel) {
      rowFloor = 1;
      gapFloor = Math.min(1, 1 / gapScale);
    } else {
      double[] sizes = Arrays.stream(model.offset()).map(Math::abs).toArray();
      Block.spreadLargest(model.blocks(), sizes);
      rowFloor = Arrays.stream(sizes).filter(size -> size > LEAST_SCALE).min().orElse(1);
      gapFloor = rowFloor * rowFloor;
    }
  }

  /** A value of x's that {@link #gap} counts as at most 1. */
  double gapFloor() {
    return gapFloor;
  }

  double infeasibility(Point point) {
    return Vectors.largest(point.residual) / (point.tau * offsetSize);
  }

  /** A program's objective, or q'u. */
  double objective(Point point) {
    return model instanceof ConicModel program
        ? constant
            + (program.linearCost(point.u) + program.curvature(point.u) / (2 * point.tau))
                / point.tau
        : Vectors.dot(model.offset(), point.u) / point.tau;
  }

  double gap(Point point, double objective) {
    double size = (model instanceof ConicModel ? 2 : 1) * Math.abs(objective);
    return point.complementarity / point.tau / point.tau / (gapFloor + size);
  }

  /** The largest residual relative to the terms of its own row, or of its own cone. */
  double rowByRow(Point point) {
    double[] sizes = model.termSizes(point.u);
    for (int k = 0; k < sizes.length; k++) {
      sizes[k] += point.tau * (rowFloor + Math.abs(model.offset()[k]));
    }
    Block.spreadLargest(model.blocks(), sizes);
    for (int k = 0; k < sizes.length; k++) {
      sizes[k] = point.residual[k] / sizes[k];
    }
    return Vectors.largest(sizes);
  }
}
