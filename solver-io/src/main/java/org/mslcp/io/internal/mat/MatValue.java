package org.mslcp.io.internal.mat;

import java.util.List;
import java.util.Map;
import org.mslcp.io.internal.model.Entries;

/** The value of a variable or of a struct's field. */
public sealed interface MatValue {
  /**
   * A matrix of any numeric class, dense or sparse, kept as the nonzeros of its real part. It is
   * {@code complex} if any imaginary part is nonzero.
   */
  record Numeric(int rows, int columns, Entries entries, boolean complex) implements MatValue {
    public long length() {
      return (long) rows * columns;
    }

    public String shape() {
      return rows + " x " + columns;
    }
  }

  /** A single struct. */
  record Struct(Map<String, MatValue> fields) implements MatValue {}

  /** A row of characters. */
  record Chars(String text) implements MatValue {}

  /** A cell array's cells, by columns. */
  record Cells(List<MatValue> values) implements MatValue {}

  /** Objects, nested structs and the like, which are passed over. */
  record Other() implements MatValue {}
}
