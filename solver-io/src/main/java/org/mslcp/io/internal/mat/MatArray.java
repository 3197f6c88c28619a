package org.mslcp.io.internal.mat;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Text;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.IntList;

/** An array element whose header has been read, so that it can be decoded or passed over. */
final class MatArray {
  private static final int STRUCT = 2;
  private static final int SPARSE = 5;
  private static final int FIRST_DENSE = 6;
  private static final int LAST_DENSE = 15;
  private static final int COMPLEX_FLAG = 0x800;

  private final Element element;
  private final int flags;
  private final int rows;
  private final int columns;
  private final String name;

  private MatArray(Element element, int flags, int rows, int columns, String name) {
    this.element = element;
    this.flags = flags;
    this.rows = rows;
    this.columns = columns;
    this.name = name;
  }

  static MatArray open(Element element) throws IOException {
    if (element.type() != Element.ARRAY) {
      throw Element.corrupt("an element of type " + element.type() + " stands for an array");
    }
    if (element.isExhausted()) {
      return new MatArray(element, FIRST_DENSE, 0, 0, "");
    }
    IntList flags = element.headerChild().integers();
    if (flags.size() == 0) {
      throw Element.corrupt("an array has no flags");
    }
    if ((flags.get(0) & 0xff) > LAST_DENSE) {
      // Function handles and opaque objects have headers of their own.
      return new MatArray(element, flags.get(0), 0, 0, "");
    }
    int[] dimensions = element.headerChild().integers().toArray();
    if (dimensions.length < 2 || Arrays.stream(dimensions).anyMatch(size -> size < 0)) {
      throw Element.corrupt("an array has impossible dimensions");
    }
    boolean matrix = Arrays.stream(dimensions).skip(2).allMatch(size -> size == 1);
    byte[] name = element.headerChild().bytes();
    return new MatArray(
        element,
        matrix ? flags.get(0) : 0,
        dimensions[0],
        dimensions[1],
        text(name, 0, name.length));
  }

  String name() {
    return name;
  }

  /** Decodes a variable. A struct's fields are not descended into, which bounds the nesting. */
  MatValue read() throws IOException {
    if ((flags & 0xff) == Containers.CELL) {
      return Containers.cells(element, name);
    }
    return (flags & 0xff) == STRUCT && rows == 1 && columns == 1 ? readStruct() : readPlain(name);
  }

  /** Decodes an array that holds no others. */
  MatValue readPlain(String label) throws IOException {
    return (flags & 0xff) == Containers.CHAR ? Containers.chars(element) : readNumeric(label);
  }

  private MatValue readStruct() throws IOException {
    IntList width = element.headerChild().integers();
    byte[] names = element.headerChild().bytes();
    int step = width.size() == 1 ? width.get(0) : 0;
    if (names.length > 0 && (step <= 0 || names.length % step != 0)) {
      throw Element.corrupt("the field names of " + name + " are malformed");
    }
    Map<String, MatValue> fields = new LinkedHashMap<>();
    for (int at = 0; at < names.length; at += step) {
      String field = text(names, at, at + step);
      Element value = element.child();
      fields.put(field, open(value).readNumeric(name + "." + field));
      value.finish();
    }
    return new MatValue.Struct(fields);
  }

  private MatValue readNumeric(String label) throws IOException {
    int arrayClass = flags & 0xff;
    if (arrayClass < SPARSE || arrayClass > LAST_DENSE) {
      return new MatValue.Other();
    }
    if (rows == 0 || columns == 0) {
      return new MatValue.Numeric(rows, columns, new Entries(), new Entries());
    }
    boolean complex = (flags & COMPLEX_FLAG) != 0;
    if (arrayClass != SPARSE) {
      return new MatValue.Numeric(
          rows, columns, readDense(label), complex ? readDense(label) : new Entries());
    }
    IntList rowIndices = element.child().integers();
    IntList starts = element.child().integers();
    return new MatValue.Numeric(
        rows,
        columns,
        readSparse(label, rowIndices, starts),
        complex ? readSparse(label, rowIndices, starts) : new Entries());
  }

  private Entries readDense(String label) throws IOException {
    Entries entries = new Entries();
    Element.NumberVisitor collect =
        (index, value) -> {
          if (value != 0) {
            entries.add((int) (index % rows), (int) (index / rows), value);
          }
        };
    long count = element.child().forEachNumber(collect);
    if (count != (long) rows * columns) {
      throw Element.corrupt(
          label + " is " + rows + " x " + columns + ", but holds " + count + " numbers");
    }
    return entries;
  }

  private Entries readSparse(String label, IntList rowIndices, IntList starts) throws IOException {
    DoubleList values = new DoubleList();
    element.child().forEachNumber((index, value) -> values.add(value));
    if (starts.size() - 1 != columns || starts.get(0) != 0) {
      throw Element.corrupt("the column pointers of " + label + " do not match its size");
    }
    int stored = Math.min(rowIndices.size(), values.size());
    Entries entries = new Entries();
    for (int column = 0; column < columns; column++) {
      int end = starts.get(column + 1);
      if (end < starts.get(column) || end > stored) {
        throw Element.corrupt("a column pointer of " + label + " is out of range");
      }
      for (int k = starts.get(column); k < end; k++) {
        if (rowIndices.get(k) < 0 || rowIndices.get(k) >= rows) {
          throw Element.corrupt("a row index of " + label + " is out of range");
        }
        entries.add(rowIndices.get(k), column, values.get(k));
      }
    }
    return entries;
  }

  /** A name, which ends early at a NUL. */
  private static String text(byte[] bytes, int from, int to) {
    int end = from;
    while (end < to && bytes[end] != 0) {
      end++;
    }
    return BadInput.excerpt(Text.string(bytes, from, end));
  }
}
