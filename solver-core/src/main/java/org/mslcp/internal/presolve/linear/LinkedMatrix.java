package org.mslcp.internal.presolve.linear;

import static org.mslcp.internal.presolve.linear.LinkedLines.NONE;

import java.util.Arrays;
import org.mslcp.internal.matrix.SparseMatrix;

/** A sparse matrix without stored zeros, whose entries come and go in constant time. */
final class LinkedMatrix {
  final LinkedLines rows;
  final LinkedLines columns;
  private double[] values;
  private int used;

  LinkedMatrix(SparseMatrix source) {
    int capacity = withRoom(source.entries());
    rows = new LinkedLines(source.rows(), capacity);
    columns = new LinkedLines(source.columns(), capacity);
    values = new double[capacity];
    for (int column = 0; column < source.columns(); column++) {
      for (int k = source.starts()[column], end = source.starts()[column + 1]; k < end; k++) {
        if (source.values()[k] != 0) {
          insert(source.rowIndices()[k], column, source.values()[k]);
        }
      }
    }
  }

  private static int withRoom(int entries) {
    return (int) Math.min(Integer.MAX_VALUE - 8, entries + entries / 2L + 1);
  }

  double value(int entry) {
    return values[entry];
  }

  /** Adds to a position, and returns the number of entries that the search for it passed. */
  int add(int row, int column, double value) {
    boolean byRow = rows.length(row) <= columns.length(column);
    LinkedLines along = byRow ? rows : columns;
    LinkedLines across = byRow ? columns : rows;
    int wanted = byRow ? column : row;
    int passed = 0;
    for (int e = along.first(byRow ? row : column); e != NONE; e = along.next(e), passed++) {
      if (across.of(e) == wanted) {
        values[e] += value;
        if (Cancellation.isNoise(values[e], Math.abs(value))) {
          remove(e);
        }
        return passed;
      }
    }
    if (value != 0) {
      insert(row, column, value);
    }
    return passed;
  }

  /** Removes an entry. Its number is not used again, so its place and value stay readable. */
  void remove(int entry) {
    rows.unlink(entry);
    columns.unlink(entry);
  }

  private void insert(int row, int column, double value) {
    if (used == values.length) {
      int capacity = withRoom(used);
      rows.grow(capacity);
      columns.grow(capacity);
      values = Arrays.copyOf(values, capacity);
    }
    rows.link(used, row);
    columns.link(used, column);
    values[used++] = value;
  }
}
