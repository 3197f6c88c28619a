package org.mslcp.internal.blas;

import java.util.Objects;

/**
 * A matrix stored by columns inside a native array; a vector is one column. It cannot reach outside
 * its array, so neither can a BLAS call on it.
 *
 * @param stride the distance between the starts of neighbouring columns
 */
public record Panel(NativeArray array, long offset, int rows, int columns, int stride) {
  public Panel {
    if (rows < 0
        || columns < 0
        || stride < Math.max(1, rows)
        || offset < 0
        || (rows > 0 && columns > 0 && offset + (columns - 1L) * stride + rows > array.length())) {
      throw new IndexOutOfBoundsException(
          rows
              + " x "
              + columns
              + " at "
              + offset
              + " with stride "
              + stride
              + " in "
              + array.length());
    }
  }

  /** The submatrix whose first entry is at ({@code row}, {@code column}). */
  public Panel part(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows);
    Objects.checkFromIndexSize(column, width, columns);
    return new Panel(array, index(row, column), height, width, stride);
  }

  /** One column, as a vector. */
  public Panel column(int column) {
    return part(0, column, rows, 1);
  }

  /** Where an entry lies in the array. */
  public long index(int row, int column) {
    return offset + (long) column * stride + row;
  }

  public double get(int row, int column) {
    return array.get(index(row, column));
  }

  public void set(int row, int column, double value) {
    array.set(index(row, column), value);
  }

  long address() {
    return array.addressOf(offset);
  }

  static void require(boolean shapesAgree, String operation) {
    if (!shapesAgree) {
      throw new IllegalArgumentException("shapes disagree in " + operation);
    }
  }
}
