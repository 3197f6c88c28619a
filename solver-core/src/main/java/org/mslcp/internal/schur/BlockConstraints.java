package org.mslcp.internal.schur;

import java.util.Arrays;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * The constraint matrices that touch one PSD block, called its pieces, in the order of assembly.
 * Entry k stands for {@code values[k]} (eᵢeⱼ' + eⱼeᵢ') with i = {@code rows[k]} and j = {@code
 * columns[k]}. Within a piece, entries are grouped by {@code columns}, and the groups are few.
 *
 * @param constraints the column of A that each piece belongs to
 * @param starts where each piece's entries begin, and then their total
 * @param groups the number of groups in each piece
 */
record BlockConstraints(
    int[] constraints, int[] starts, int[] groups, int[] rows, int[] columns, double[] values) {
  int pieces() {
    return constraints.length;
  }

  int entries() {
    return starts[pieces()];
  }

  /** Collects the pieces of one block. */
  static final class Builder {
    private final int order;
    private final int[] constraints;
    private final int[] starts;
    private final int[] rows;
    private final int[] columns;
    private final double[] values;
    private int pieces;
    private int entries;

    Builder(int order, int pieceCount, int entryCount) {
      this.order = order;
      constraints = new int[pieceCount];
      starts = new int[pieceCount + 1];
      rows = new int[entryCount];
      columns = new int[entryCount];
      values = new double[entryCount];
    }

    /**
     * Adds entries {@code from} up to {@code to} of A, whose block begins at row {@code offset}.
     */
    int add(int constraint, SparseMatrix a, int from, int to, int offset) {
      int column = 0;
      int columnStart = 0;
      for (int k = from; k < to; k++) {
        int place = a.rowIndices()[k] - offset;
        while (place >= columnStart + order - column) {
          columnStart += order - column++;
        }
        rows[entries] = column + place - columnStart;
        columns[entries] = column;
        values[entries++] = a.values()[k] * (place == columnStart ? 0.5 : Math.sqrt(0.5));
      }
      constraints[pieces] = constraint;
      starts[++pieces] = entries;
      return pieces - 1;
    }

    BlockConstraints build() {
      int[] groups = new int[pieces];
      int[] degrees = new int[order];
      for (int piece = 0; piece < pieces; piece++) {
        groups[piece] = group(starts[piece], starts[piece + 1], degrees);
      }
      return new BlockConstraints(constraints, starts, groups, rows, columns, values);
    }

    /** Files each entry under its busier index, so that a full row and column make one group. */
    private int group(int from, int to, int[] degrees) {
      for (int k = from; k < to; k++) {
        degrees[rows[k]]++;
        degrees[columns[k]] += rows[k] == columns[k] ? 0 : 1;
      }
      boolean sorted = true;
      for (int k = from; k < to; k++) {
        if (degrees[rows[k]] > degrees[columns[k]]) {
          int busier = rows[k];
          rows[k] = columns[k];
          columns[k] = busier;
        }
        sorted &= k == from || columns[k - 1] <= columns[k];
      }
      if (!sorted) {
        sortByColumn(from, to);
      }
      int groups = 0;
      for (int k = from; k < to; k++) {
        degrees[rows[k]] = 0;
        degrees[columns[k]] = 0;
        groups += k == from || columns[k] != columns[k - 1] ? 1 : 0;
      }
      return groups;
    }

    private void sortByColumn(int from, int to) {
      long[] keys = new long[to - from];
      Arrays.setAll(keys, k -> (long) columns[from + k] << 32 | k);
      Arrays.sort(keys);
      int[] oldRows = Arrays.copyOfRange(rows, from, to);
      double[] oldValues = Arrays.copyOfRange(values, from, to);
      for (int k = 0; k < keys.length; k++) {
        columns[from + k] = (int) (keys[k] >>> 32);
        rows[from + k] = oldRows[(int) keys[k]];
        values[from + k] = oldValues[(int) keys[k]];
      }
    }
  }
}
