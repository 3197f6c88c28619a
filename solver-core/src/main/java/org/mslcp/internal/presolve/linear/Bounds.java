package org.mslcp.internal.presolve.linear;

import static org.mslcp.internal.presolve.linear.LinkedLines.NONE;

import java.util.Arrays;

/**
 * Which singleton inequalities serve as the variables' bounds. They remain rows of the matrix, so
 * their multipliers need no postsolve of their own. A side is +1 for a lower bound and −1 for an
 * upper one: the sign of the row's entry.
 */
final class Bounds {
  static final int LOWER = 1;
  static final int UPPER = -1;

  private final int[] entries;
  private final double[] values;
  private final boolean[] boundRows;
  private final boolean[] changed;

  Bounds(int rows, int columns) {
    entries = new int[2 * columns];
    values = new double[2 * columns];
    boundRows = new boolean[rows];
    changed = new boolean[columns];
    Arrays.fill(entries, NONE);
    for (int column = 0; column < columns; column++) {
      values[slot(column, LOWER)] = Double.NEGATIVE_INFINITY;
      values[slot(column, UPPER)] = Double.POSITIVE_INFINITY;
    }
  }

  /** The side of a variable from which an inequality with this coefficient limits it. */
  static int side(double coefficient) {
    return coefficient > 0 ? LOWER : UPPER;
  }

  private static int slot(int column, int side) {
    return 2 * column + (side >>> 31);
  }

  /** The only entry of the bound's row, or {@code NONE}. */
  int entry(int column, int side) {
    return entries[slot(column, side)];
  }

  boolean has(int column, int side) {
    return entry(column, side) != NONE;
  }

  /** The bound, which is infinite if there is none. */
  double value(int column, int side) {
    return values[slot(column, side)];
  }

  int count(int column) {
    return (has(column, LOWER) ? 1 : 0) + (has(column, UPPER) ? 1 : 0);
  }

  boolean isBound(int row) {
    return boundRows[row];
  }

  /** Whether a bound was set on the column since this was last asked. */
  boolean takeChange(int column) {
    boolean fresh = changed[column];
    changed[column] = false;
    return fresh;
  }

  void set(int row, int column, int side, int entry, double value) {
    boundRows[row] = true;
    changed[column] = true;
    entries[slot(column, side)] = entry;
    values[slot(column, side)] = value;
  }

  void clear(int row, int column, int side) {
    boundRows[row] = false;
    entries[slot(column, side)] = NONE;
    values[slot(column, side)] = -side * Double.POSITIVE_INFINITY;
  }
}
