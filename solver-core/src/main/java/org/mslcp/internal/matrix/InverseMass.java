package org.mslcp.internal.matrix;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Inverts a mass matrix that falls into small blocks, as that of rigid bodies does. */
public final class InverseMass {
  private static final int LARGEST_BLOCK = 12;

  private InverseMass() {}

  /**
   * Of the part of a matrix from a row and column on; empty if a block is large or not definite.
   */
  public static Optional<SparseMatrix> of(SparseMatrix matrix, int first) {
    int order = matrix.rows() - first;
    int[] starts = new int[order + 1];
    int[] rows = new int[order];
    double[] values = new double[rows.length];
    for (int from = 0, to; from < order; from = to) {
      to = from + 1;
      for (int j = from; j < to; j++) {
        int top = matrix.seek(first, first + j);
        int end = matrix.starts()[first + j + 1];
        if (top == end || matrix.rowIndices()[top] < first + from) {
          return Optional.empty();
        }
        to = Math.max(to, matrix.rowIndices()[end - 1] - first + 1);
      }
      if (to == from + 1 && matrix.values()[matrix.starts()[first + to] - 1] >= Double.MIN_NORMAL) {
        rows[starts[from]] = from;
        values[starts[from]] = 1 / matrix.values()[matrix.starts()[first + to] - 1];
        starts[to] = starts[from] + 1;
        continue;
      }
      double[][] inverse =
          to - from > LARGEST_BLOCK ? null : inverse(matrix, first + from, to - from);
      if (inverse == null) {
        return Optional.empty();
      }
      if (rows.length < LARGEST_BLOCK * order) {
        rows = Arrays.copyOf(rows, LARGEST_BLOCK * order);
        values = Arrays.copyOf(values, rows.length);
      }
      for (int j = from; j < to; j++) {
        int at = starts[j];
        for (int i = from; i < to; i++) {
          rows[at] = i;
          values[at++] = inverse[i - from][j - from];
        }
        starts[j + 1] = at;
      }
    }
    return Optional.of(new SparseMatrix(order, order, starts, rows, values));
  }

  /** Gauss-Jordan elimination, which needs no exchanges on a definite matrix. */
  private static double @Nullable [][] inverse(SparseMatrix matrix, int first, int order) {
    double[][] a = new double[order][order];
    for (int k = 0; k < order * order; k++) {
      a[k / order][k % order] = matrix.get(first + k / order, first + k % order);
    }
    for (int k = 0; k < order; k++) {
      double reciprocal = 1 / a[k][k];
      if (!(reciprocal > 0 && Double.isFinite(reciprocal))) {
        return null;
      }
      a[k][k] = 1;
      Vectors.scale(reciprocal, a[k], a[k]);
      for (int i = 0; i < order; i++) {
        double multiple = i == k ? 0 : a[i][k];
        a[i][k] -= multiple;
        Vectors.addScaled(-multiple, a[k], a[i]);
      }
    }
    return a;
  }
}
