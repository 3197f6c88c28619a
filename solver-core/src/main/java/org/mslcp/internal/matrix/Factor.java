package org.mslcp.internal.matrix;

import java.util.Arrays;

/** A matrix R that stands for RR'. Its rows lie one after another in an array, from a place on. */
public record Factor(int order, int rank, double[] rows, int from) {
  /** The factor with these columns, each as long as the order. */
  public static Factor ofColumns(int order, double[][] columns) {
    double[] rows = new double[Math.multiplyExact(order, columns.length)];
    Arrays.setAll(rows, k -> columns[k % columns.length][k / columns.length]);
    return new Factor(order, columns.length, rows, 0);
  }

  public double get(int row, int column) {
    return rows[from + row * rank + column];
  }

  /** The factor of a principal submatrix: these rows. */
  public Factor select(int[] kept) {
    double[] part = new double[kept.length * rank];
    for (int k = 0; k < kept.length; k++) {
      System.arraycopy(rows, from + kept[k] * rank, part, k * rank, rank);
    }
    return new Factor(kept.length, rank, part, 0);
  }

  /** The reverse: a factor of a larger order, with the rows at these places and zeros elsewhere. */
  public Factor spread(int[] places, int larger) {
    double[] whole = new double[Math.multiplyExact(larger, rank)];
    for (int k = 0; k < order; k++) {
      System.arraycopy(rows, from + k * rank, whole, places[k] * rank, rank);
    }
    return new Factor(larger, rank, whole, 0);
  }

  public double[][] columns() {
    double[][] columns = new double[rank][order];
    for (int row = 0; row < order; row++) {
      for (int column = 0; column < rank; column++) {
        columns[column][row] = get(row, column);
      }
    }
    return columns;
  }

  /** The cone's coordinate for an entry of RR'. */
  public double coordinate(int i, int j) {
    return PackedTriangle.scale(i, j)
        * Vectors.dot(rows, from + i * rank, rows, from + j * rank, rank);
  }

  /** Writes all coordinates of RR', from a place on. */
  public void pack(double[] out, int start) {
    for (int j = 0, at = start; j < order; j++) {
      for (int i = j; i < order; i++) {
        out[at++] = coordinate(i, j);
      }
    }
  }

  /** Writes those of a pattern's entries. */
  public void sample(SparseMatrix pattern, double[] out, int start) {
    for (int j = 0; j < order; j++) {
      for (int k = pattern.starts()[j]; k < pattern.starts()[j + 1]; k++) {
        out[start + k] = coordinate(pattern.rowIndices()[k], j);
      }
    }
  }
}
