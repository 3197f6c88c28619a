package org.mslcp.internal.schur;

import java.util.Arrays;
import java.util.Objects;

/**
 * U = XAZ for one piece A, as a short sum of terms pq'. Each p and q is a column of X or Z, or a
 * combination of a few.
 */
final class Terms {
  /** How a piece is cut into terms. */
  enum Cut {
    /** Each group eᵣa' + aeᵣ' gives two terms, or one that counts twice where X = Z. */
    GROUPS,
    /** Each column of A that is in use gives one. */
    COLUMNS,
    /** Each factor of a low-rank A gives one. */
    FACTORS
  }

  private final int order;

  /** The p and the q of all terms, one after another. */
  double[] left = {};

  double[] right = {};
  int count;

  /** For each column of A, the start of its term, or −1. */
  private final int[] starts;

  Terms(int order) {
    this.order = order;
    starts = new int[order];
    Arrays.fill(starts, -1);
  }

  /** The cut with the fewest terms. */
  static Cut cut(BlockConstraints block, int piece, boolean symmetric) {
    if (block.factors()[piece] != null) {
      return Cut.FACTORS;
    }
    return symmetric || 2 * block.groups()[piece] <= block.used()[piece] ? Cut.GROUPS : Cut.COLUMNS;
  }

  static int count(BlockConstraints block, int piece, boolean symmetric) {
    LowRank factors = block.factors()[piece];
    return factors != null
        ? factors.weights().length
        : Math.min((symmetric ? 1 : 2) * block.groups()[piece], block.used()[piece]);
  }

  /** Forms the terms, and returns what their sum must be multiplied by to stand for U + U'. */
  double form(BlockConstraints block, int piece, double[] x, double[] z, boolean symmetric) {
    int length = count(block, piece, symmetric) * order;
    if (left.length < length) {
      left = new double[length];
      right = new double[length];
    }
    count = 0;
    Cut cut = cut(block, piece, symmetric);
    switch (cut) {
      case GROUPS -> byGroups(block, piece, x, z, symmetric);
      case COLUMNS -> byColumns(block, piece, x, z);
      case FACTORS -> byFactors(Objects.requireNonNull(block.factors()[piece]), x, z);
    }
    return cut == Cut.GROUPS && symmetric ? 2 : 1;
  }

  private void byGroups(
      BlockConstraints block, int piece, double[] x, double[] z, boolean symmetric) {
    for (int k = block.starts()[piece], end = block.starts()[piece + 1]; k < end; ) {
      int column = block.columns()[k];
      int at = order * count++;
      int second = symmetric ? at : order * count++;
      System.arraycopy(x, column * order, left, at, order);
      if (!symmetric) {
        System.arraycopy(z, column * order, right, second, order);
      }
      for (boolean first = true; k < end && block.columns()[k] == column; k++, first = false) {
        addColumn(block.values()[k], z, block.rows()[k], right, at, first);
        if (!symmetric) {
          addColumn(block.values()[k], x, block.rows()[k], left, second, first);
        }
      }
    }
  }

  private void byColumns(BlockConstraints block, int piece, double[] x, double[] z) {
    for (int k = block.starts()[piece]; k < block.starts()[piece + 1]; k++) {
      int i = block.rows()[k];
      int j = block.columns()[k];
      addToTerm(j, i == j ? 2 * block.values()[k] : block.values()[k], i, x, z);
      if (i != j) {
        addToTerm(i, block.values()[k], j, x, z);
      }
    }
    for (int k = block.starts()[piece]; k < block.starts()[piece + 1]; k++) {
      starts[block.rows()[k]] = -1;
      starts[block.columns()[k]] = -1;
    }
  }

  private void addToTerm(int column, double value, int row, double[] x, double[] z) {
    boolean first = starts[column] < 0;
    if (first) {
      starts[column] = order * count++;
      System.arraycopy(x, column * order, left, starts[column], order);
    }
    addColumn(value, z, row, right, starts[column], first);
  }

  private void byFactors(LowRank factors, double[] x, double[] z) {
    for (; count < factors.weights().length; count++) {
      for (int k = 0; k < factors.indices().length; k++) {
        double entry = factors.vectors()[count][k];
        addColumn(entry, x, factors.indices()[k], left, order * count, k == 0);
        addColumn(
            entry * factors.weights()[count],
            z,
            factors.indices()[k],
            right,
            order * count,
            k == 0);
      }
    }
  }

  private void addColumn(
      double weight, double[] matrix, int column, double[] out, int at, boolean first) {
    int from = column * order;
    if (first) {
      for (int i = 0; i < order; i++) {
        out[at + i] = weight * matrix[from + i];
      }
    } else {
      for (int i = 0; i < order; i++) {
        out[at + i] += weight * matrix[from + i];
      }
    }
  }

  /** tr(UB) for a low-rank B. */
  double against(LowRank factors) {
    int[] indices = factors.indices();
    double sum = 0;
    for (int factor = 0; factor < factors.weights().length; factor++) {
      double[] vector = factors.vectors()[factor];
      for (int at = 0; at < count * order; at += order) {
        double p = 0;
        double q = 0;
        for (int k = 0; k < indices.length; k++) {
          p += vector[k] * left[at + indices[k]];
          q += vector[k] * right[at + indices[k]];
        }
        sum += factors.weights()[factor] * p * q;
      }
    }
    return sum;
  }
}
