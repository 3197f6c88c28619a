package org.mslcp.io.internal.export;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.mslcp.Matrix;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.model.IntList;
import org.mslcp.io.internal.output.MatData;

/** The real and imaginary parts of a sparse matrix's entries, in any order. */
final class ComplexEntries {
  private final IntList rows = new IntList();
  private final IntList columns = new IntList();
  private final DoubleList values = new DoubleList();
  private final BitSet imaginary = new BitSet();

  /** Adds to one part of an entry. A zero is left out. */
  void add(int row, int column, boolean isImaginary, double value) {
    if (value != 0) {
      imaginary.set(values.size(), isImaginary);
      rows.add(row);
      columns.add(column);
      values.add(value);
    }
  }

  /** A real matrix, unless some entry has an imaginary part. */
  MatData toMat(int rowCount, int columnCount) {
    Matrix real = part(false, rowCount, columnCount);
    return imaginary.isEmpty()
        ? MatData.sparse(real)
        : MatData.sparse(real, part(true, rowCount, columnCount));
  }

  /** Each part stores a zero where only the other has a value, so that they share a pattern. */
  private Matrix part(boolean isImaginary, int rowCount, int columnCount) {
    double[] part =
        IntStream.range(0, values.size())
            .mapToDouble(k -> imaginary.get(k) == isImaginary ? values.get(k) : 0)
            .toArray();
    return Matrix.sparse(rowCount, columnCount, rows.toArray(), columns.toArray(), part);
  }
}
