package org.mslcp.internal.matrix;

import java.util.Arrays;

/** Collects entries in any order, and compresses them with repeats summed. */
public final class Triplets {
  private int[] rows;
  private int[] columns;
  private double[] values;
  private int size;

  public Triplets(int expected) {
    int capacity = Math.max(4, expected);
    rows = new int[capacity];
    columns = new int[capacity];
    values = new double[capacity];
  }

  public void add(int row, int column, double value) {
    if (size == rows.length) {
      int capacity = (int) Math.min(Integer.MAX_VALUE - 8, 2L * size);
      rows = Arrays.copyOf(rows, capacity);
      columns = Arrays.copyOf(columns, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
  }

  /** Adds {@code alpha} times a matrix whose first entry goes to the given place. */
  public void add(int row, int column, double alpha, SparseMatrix block) {
    for (int j = 0; j < block.columns(); j++) {
      for (int k = block.starts()[j]; k < block.starts()[j + 1]; k++) {
        add(row + block.rowIndices()[k], column + j, alpha * block.values()[k]);
      }
    }
  }

  public SparseMatrix compress(int rowCount, int columnCount) {
    return compress(rowCount, columnCount, rows, columns, values, size);
  }

  /** Compresses the first {@code size} triplets; time and memory do not depend on the row count. */
  public static SparseMatrix compress(
      int rowCount, int columnCount, int[] rows, int[] columns, double[] values, int size) {
    int[] starts = new int[columnCount + 1];
    for (int k = 0; k < size; k++) {
      starts[columns[k] + 1]++;
    }
    for (int column = 0; column < columnCount; column++) {
      starts[column + 1] += starts[column];
    }
    int[] next = Arrays.copyOf(starts, columnCount);
    long[] keys = new long[size];
    for (int k = 0; k < size; k++) {
      keys[next[columns[k]]++] = (long) rows[k] << 32 | k;
    }
    int[] sortedRows = new int[size];
    double[] sums = new double[size];
    int kept = 0;
    for (int column = 0, from = 0; column < columnCount; column++) {
      int to = starts[column + 1];
      Arrays.sort(keys, from, to);
      for (; from < to; from++) {
        int row = (int) (keys[from] >>> 32);
        if (kept == starts[column] || sortedRows[kept - 1] != row) {
          sortedRows[kept++] = row;
        }
        sums[kept - 1] += values[(int) keys[from]];
      }
      starts[column + 1] = kept;
    }
    return kept == size
        ? new SparseMatrix(rowCount, columnCount, starts, sortedRows, sums)
        : new SparseMatrix(
            rowCount,
            columnCount,
            starts,
            Arrays.copyOf(sortedRows, kept),
            Arrays.copyOf(sums, kept));
  }
}
