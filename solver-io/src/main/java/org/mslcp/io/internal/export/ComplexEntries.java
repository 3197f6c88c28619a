package org.mslcp.io.internal.export;

import java.util.BitSet;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.output.MatData;

/** The real and imaginary parts of a sparse matrix's entries, in any order. */
final class ComplexEntries {
  private final Entries parts = new Entries();
  private final BitSet imaginary = new BitSet();

  /** Adds to one part of an entry. A zero is left out. */
  void add(int row, int column, boolean isImaginary, double value) {
    if (isImaginary && value != 0) {
      imaginary.set(parts.size());
    }
    parts.add(row, column, value);
  }

  /** A real matrix, unless some entry has an imaginary part. */
  MatData toMat(int rowCount, int columnCount) {
    return imaginary.isEmpty()
        ? MatData.sparse(parts.toMatrix(rowCount, columnCount))
        : MatData.sparse(
            parts.toMatrix(rowCount, columnCount, k -> !imaginary.get(k)),
            parts.toMatrix(rowCount, columnCount, imaginary::get));
  }
}
