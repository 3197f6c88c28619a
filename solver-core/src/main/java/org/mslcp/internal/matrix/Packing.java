package org.mslcp.internal.matrix;

/**
 * Positions in a lower triangle that is stored by columns.
 *
 * @param parts the reals in an entry below the diagonal; an entry on it is one real
 */
public record Packing(int order, int parts) {
  /** For real entries. */
  public Packing(int order) {
    this(order, 1);
  }

  public int dimension() {
    return start(order);
  }

  /** The position of a column's diagonal entry. */
  public int start(int column) {
    return (int) (column + parts * (column * (2L * order - column - 1) / 2));
  }

  /** The position of the first part of an entry of either triangle. */
  public int position(int i, int j) {
    return start(Math.min(i, j)) + (i == j ? 0 : 1 + parts * (Math.abs(i - j) - 1));
  }

  /** The radicand is an exact integer, so the root is exact where a column starts. */
  public int column(int position) {
    double width = parts * (2.0 * order - 1) + 2;
    return (int) ((width - Math.sqrt(width * width - 8.0 * parts * position)) / (2 * parts));
  }

  public int row(int position) {
    int column = column(position);
    return column + depth(position - start(column));
  }

  /** How far below the diagonal the entry lies that holds a column's real number {@code index}. */
  public int depth(int index) {
    return (index + parts - 1) >> Integer.numberOfTrailingZeros(parts);
  }
}
