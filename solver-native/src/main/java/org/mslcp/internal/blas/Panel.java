package org.mslcp.internal.blas;

import java.util.Objects;

/**
 * A matrix stored by columns inside a native array; a vector is one column. It cannot reach outside
 * its array, so neither can a BLAS call on it.
 *
 * @param stride the distance between the starts of neighbouring columns, in entries
 * @param parts the doubles in an entry: 1 if it is real, and 2 if complex, with the real part first
 */
public record Panel(NativeArray array, long offset, int rows, int columns, int stride, int parts) {
  public Panel {
    if (rows < 0
        || (parts != 1 && parts != 2)
        || columns < 0
        || stride < Math.max(1, rows)
        || offset < 0
        || (rows > 0
            && columns > 0
            && offset + parts * ((columns - 1L) * stride + rows) > array.length())) {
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

  /** A real matrix. */
  public Panel(NativeArray array, long offset, int rows, int columns, int stride) {
    this(array, offset, rows, columns, stride, 1);
  }

  public boolean isComplex() {
    return parts == 2;
  }

  /** The submatrix whose first entry is at ({@code row}, {@code column}). */
  public Panel part(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows);
    Objects.checkFromIndexSize(column, width, columns);
    return new Panel(array, index(row, column), height, width, stride, parts);
  }

  /** One column, as a vector. */
  public Panel column(int column) {
    return part(0, column, rows, 1);
  }

  /** Where an entry lies in the array. */
  public long index(int row, int column) {
    return offset + parts * ((long) column * stride + row);
  }

  /** An entry, or its real part. */
  public double get(int row, int column) {
    return array.get(index(row, column));
  }

  public void set(int row, int column, double value) {
    array.set(index(row, column), value);
  }

  /** The operations on reals that an algorithm takes for each one on this panel's entries. */
  int flopsPerOperation() {
    return parts * parts;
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
