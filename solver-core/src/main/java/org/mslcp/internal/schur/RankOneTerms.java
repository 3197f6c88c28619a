package org.mslcp.internal.schur;

import java.util.Arrays;
import java.util.Objects;

/**
 * U = XAZ for one piece A, as a short sum of terms pq*. Each p and q is a column of X or Z, or a
 * combination of a few.
 */
final class RankOneTerms {
  /** How a piece is cut into terms. */
  enum Cut {
    /** Each group eᵣa' + aeᵣ' gives two terms, or one that counts twice where X = Z. */
    GROUPS,
    /** Each column of A that is in use gives one. */
    COLUMNS,
    /** Each factor of a low-rank A gives one. */
    FACTORS
  }

  /** The doubles in a column. */
  final int length;

  /** The p and the q of all terms, one after another. */
  double[] left = {};

  double[] right = {};
  int count;

  /** For each column of A, the start of its term, or −1. */
  private final int[] starts;

  RankOneTerms(int order, int parts) {
    length = order * parts;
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
    OuterProducts factors = block.factors()[piece];
    return factors != null
        ? factors.weights().length
        : Math.min((symmetric ? 1 : 2) * block.groups()[piece], block.used()[piece]);
  }

  /** Forms the terms, and returns what their sum must be multiplied by to stand for U + U'. */
  double form(BlockConstraints block, int piece, double[] x, double[] z, boolean symmetric) {
    int room = count(block, piece, symmetric) * length;
    if (left.length < room) {
      left = new double[room];
      right = new double[room];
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
      int at = length * count++;
      int second = symmetric ? at : length * count++;
      System.arraycopy(x, column * length, left, at, length);
      if (!symmetric) {
        System.arraycopy(z, column * length, right, second, length);
      }
      for (boolean first = true; k < end && block.columns()[k] == column; k++, first = false) {
        addColumn(block.values()[k], block.imaginary(k), z, block.rows()[k], right, at, first);
        if (!symmetric) {
          addColumn(block.values()[k], block.imaginary(k), x, block.rows()[k], left, second, first);
        }
      }
    }
  }

  private void byColumns(BlockConstraints block, int piece, double[] x, double[] z) {
    for (int k = block.starts()[piece]; k < block.starts()[piece + 1]; k++) {
      int i = block.rows()[k];
      int j = block.columns()[k];
      addToTerm(j, i == j ? 2 * block.values()[k] : block.values()[k], block.imaginary(k), i, x, z);
      if (i != j) {
        addToTerm(i, block.values()[k], -block.imaginary(k), j, x, z);
      }
    }
    for (int k = block.starts()[piece]; k < block.starts()[piece + 1]; k++) {
      starts[block.rows()[k]] = -1;
      starts[block.columns()[k]] = -1;
    }
  }

  private void addToTerm(
      int column, double real, double imaginary, int row, double[] x, double[] z) {
    boolean first = starts[column] < 0;
    if (first) {
      starts[column] = length * count++;
      System.arraycopy(x, column * length, left, starts[column], length);
    }
    addColumn(real, imaginary, z, row, right, starts[column], first);
  }

  private void byFactors(OuterProducts factors, double[] x, double[] z) {
    for (; count < factors.weights().length; count++) {
      for (int k = 0; k < factors.indices().length; k++) {
        double entry = factors.vectors()[count][k];
        double imaginary =
            factors.imaginary()[count].length == 0 ? 0 : factors.imaginary()[count][k];
        addColumn(entry, imaginary, x, factors.indices()[k], left, length * count, k == 0);
        addColumn(
            entry * factors.weights()[count],
            imaginary * factors.weights()[count],
            z,
            factors.indices()[k],
            right,
            length * count,
            k == 0);
      }
    }
  }

  private void addColumn(
      double weight,
      double imaginary,
      double[] matrix,
      int column,
      double[] out,
      int at,
      boolean first) {
    int from = column * length;
    if (imaginary != 0) {
      if (first) {
        Arrays.fill(out, at, at + length, 0);
      }
      for (int i = 0; i < length; i += 2) {
        double a = matrix[from + i];
        double b = matrix[from + i + 1];
        out[at + i] += weight * a - imaginary * b;
        out[at + i + 1] += weight * b + imaginary * a;
      }
    } else if (first) {
      for (int i = 0; i < length; i++) {
        out[at + i] = weight * matrix[from + i];
      }
    } else {
      for (int i = 0; i < length; i++) {
        out[at + i] += weight * matrix[from + i];
      }
    }
  }
}
