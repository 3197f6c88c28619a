package org.mslcp.internal.presolve.chordal;

/** Positions in a lower triangle that is stored by columns. */
record Packing(int order) {
  int dimension() {
    return start(order);
  }

  /** The position of a column's diagonal entry. */
  int start(int column) {
    return (int) (column * (2L * order - column + 1) / 2);
  }

  /** The position of an entry of either triangle. */
  int position(int i, int j) {
    return start(Math.min(i, j)) + Math.abs(i - j);
  }

  /** The radicand is an exact integer, so the root is exact where a column starts. */
  int column(int position) {
    double width = 2.0 * order + 1;
    return (int) ((width - Math.sqrt(width * width - 8.0 * position)) / 2);
  }

  int row(int position) {
    int column = column(position);
    return column + position - start(column);
  }
}
