package org.mslcp.internal.tensor;

import java.util.Arrays;
import org.mslcp.internal.blas.Blas;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.blas.Team;

/** The nonzeros of one packed matrix, gathered so that a product with it can skip the rest. */
final class SparseSymmetric {
  /** A daxpy call costs about this many nanoseconds, and this many more for each element. */
  private static final double CALL_NANOS = 50;

  private static final double ELEMENT_NANOS = 0.2;

  /** What dgemm takes for each multiplication and addition on one core. */
  private static final double DENSE_NANOS = 0.04;

  private static final int LEAST_ORDER = 40;

  private int[] starts = new int[0];
  private int[] lowerRows = new int[0];
  private int[] lowerColumns = new int[0];
  private int[] rows = new int[0];
  private double[] values = new double[0];

  /** Gathers the nonzeros, unless there are so many that a dense product is faster. */
  boolean load(double[] packed, int from, int order) {
    if (order < LEAST_ORDER) {
      return false;
    }
    int limit =
        (int) (DENSE_NANOS * order * order * order / (CALL_NANOS + ELEMENT_NANOS * order) / 2);
    if (lowerRows.length < limit) {
      lowerRows = new int[limit];
      lowerColumns = new int[limit];
      starts = new int[order + 2];
    }
    int found = 0;
    for (int j = 0, p = from; j < order; p += order - j, j++) {
      for (int k = 0; k < order - j; k++) {
        if (packed[p + k] != 0) {
          if (found == limit) {
            return false;
          }
          lowerRows[found] = j + k;
          lowerColumns[found++] = j;
        }
      }
    }
    compress(packed, from, order, found);
    return true;
  }

  private void compress(double[] packed, int from, int order, int found) {
    if (rows.length < 2 * found) {
      rows = new int[2 * found];
      values = new double[2 * found];
    }
    if (starts.length < order + 2) {
      starts = new int[order + 2];
    }
    Arrays.fill(starts, 0);
    for (int k = 0; k < found; k++) {
      starts[lowerColumns[k] + 2]++;
      starts[lowerRows[k] + 2] += lowerRows[k] == lowerColumns[k] ? 0 : 1;
    }
    for (int j = 0; j < order; j++) {
      starts[j + 2] += starts[j + 1];
    }
    for (int k = 0; k < found; k++) {
      int i = lowerRows[k];
      int j = lowerColumns[k];
      double value =
          packed[from + Layouts.packedLength(order) - Layouts.packedLength(order - j) + i - j];
      if (i != j) {
        value *= Math.sqrt(0.5);
        rows[starts[i + 1]] = j;
        values[starts[i + 1]++] = value;
      }
      rows[starts[j + 1]] = i;
      values[starts[j + 1]++] = value;
    }
  }

  /** out = a v, for the matrix v last loaded. */
  void multiply(Team team, Panel a, Panel out) {
    int order = out.columns();
    double nanos = (starts[order] / (double) order + 1) * (CALL_NANOS + ELEMENT_NANOS * a.rows());
    Ranges.split(
        team,
        order,
        nanos,
        (first, last) -> {
          for (int j = first; j < last; j++) {
            Panel column = out.column(j);
            out.array().clear(column.offset(), out.rows());
            for (int k = starts[j]; k < starts[j + 1]; k++) {
              Blas.addScaled(values[k], a.column(rows[k]), column);
            }
          }
        });
  }
}
