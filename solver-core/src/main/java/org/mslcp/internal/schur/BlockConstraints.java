package org.mslcp.internal.schur;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * The constraint matrices that touch one PSD block, called its pieces, in the order of assembly.
 * Entry k stands for {@code values[k]} (eᵢeⱼ' + eⱼeᵢ') with i = {@code rows[k]} and j = {@code
 * columns[k]}. Within a piece, entries are grouped by {@code columns}, and the groups are few.
 *
 * @param constraints the column of A that each piece belongs to
 * @param starts where each piece's entries begin, and then their total
 * @param groups the number of groups in each piece
 * @param used the number of indices that each piece uses
 * @param factors the factors of each piece that has low rank
 * @param numbersFrom the numbers that the pieces from each on are made of, entries or factors
 * @param places where each entry lies in a full matrix
 */
record BlockConstraints(
    int[] constraints,
    int[] starts,
    int[] groups,
    int[] used,
    @Nullable LowRank[] factors,
    int[] numbersFrom,
    int[] rows,
    int[] columns,
    int[] places,
    double[] values) {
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
      int[] used = new int[pieces];
      @Nullable LowRank[] factors = new LowRank[pieces];
      int[] numbersFrom = new int[pieces + 1];
      int[] degrees = new int[order];
      int[] scratch = new int[order];
      Arrays.fill(scratch, -1);
      for (int piece = pieces - 1; piece >= 0; piece--) {
        used[piece] = countDegrees(starts[piece], starts[piece + 1], degrees);
        groups[piece] = group(starts[piece], starts[piece + 1], degrees);
        LowRank found =
            LowRank.find(rows, columns, values, starts[piece], starts[piece + 1], scratch);
        factors[piece] = found;
        numbersFrom[piece] =
            numbersFrom[piece + 1]
                + (found == null ? starts[piece + 1] - starts[piece] : found.numbers());
      }
      int[] places = new int[entries];
      Arrays.setAll(places, k -> rows[k] + order * columns[k]);
      return new BlockConstraints(
          constraints, starts, groups, used, factors, numbersFrom, rows, columns, places, values);
    }

    /** Counts the entries at each index, and returns how many indices have any. */
    private int countDegrees(int from, int to, int[] degrees) {
      int used = 0;
      for (int k = from; k < to; k++) {
        used += degrees[rows[k]]++ == 0 ? 1 : 0;
        used += rows[k] != columns[k] && degrees[columns[k]]++ == 0 ? 1 : 0;
      }
      return used;
    }

    /** Files each entry under its busier index, so that a full row and column make one group. */
    private int group(int from, int to, int[] degrees) {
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
