package org.mslcp.internal.problem;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * A direction in a problem's data, or a gradient with respect to it. A part that is absent is zero.
 */
public record DataChange(
    double @Nullable [] offset,
    @Nullable SparseMatrix matrix,
    double @Nullable [] linear,
    @Nullable SparseMatrix quadratic) {
  /** The change of the rows matrix·x + offset. */
  double[] ofRows(int rows, double[] x) {
    return affine(matrix, "matrix", offset, "offset", rows, x);
  }

  /** The change of the objective's gradient. */
  double[] ofGradient(double[] x) {
    return affine(quadratic, "quadratic", linear, "linear", x.length, x);
  }

  private static double[] affine(
      @Nullable SparseMatrix matrix,
      String matrixName,
      double @Nullable [] offset,
      String offsetName,
      int rows,
      double[] x) {
    double[] sum = offset == null ? new double[rows] : offset.clone();
    Arguments.length(sum.length, rows, offsetName);
    if (matrix != null) {
      Arguments.shape(matrix, rows, x.length, matrixName);
      matrix.addProduct(1, x, 0, sum, 0);
    }
    return sum;
  }
}
