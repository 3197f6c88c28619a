package org.mslcp.internal.tensor;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * Finds the nonzeros of packed matrices. A result shares this scanner's arrays until its next scan.
 */
public final class PackedScanner {
  private int[] starts = {};
  private int[] lowerRows = new int[64];
  private int[] lowerColumns = new int[64];
  private int[] rows = {};
  private double[] values = {};

  /**
   * Both triangles of the matrix, or null if its lower one has more than {@code limit} nonzeros.
   */
  public @Nullable SparseMatrix scan(double[] packed, int from, int order, int limit) {
    int found = 0;
    for (int j = 0, p = from; j < order; p += order - j, j++) {
      if (found + order > lowerRows.length) {
        lowerRows = Arrays.copyOf(lowerRows, 2 * (found + order));
        lowerColumns = Arrays.copyOf(lowerColumns, lowerRows.length);
      }
      for (int k = 0; k < order - j; k++) {
        if (packed[p + k] != 0) {
          lowerRows[found] = j + k;
          lowerColumns[found++] = j;
        }
      }
      if (found > limit) {
        return null;
      }
    }
    return compress(packed, from, order, found);
  }

  /** Both triangles of the matrix, however full. */
  public SparseMatrix scanAll(double[] packed, int from, int order) {
    return Objects.requireNonNull(scan(packed, from, order, Integer.MAX_VALUE));
  }

  private SparseMatrix compress(double[] packed, int from, int order, int found) {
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
    return new SparseMatrix(order, order, starts, rows, values);
  }
}
