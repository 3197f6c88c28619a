package org.mslcp.io.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.mslcp.Matrix;
import org.mslcp.io.internal.model.DoubleList;

/** A value for a {@link MatWriter}. A column is not copied, so it must not change meanwhile. */
public final class MatData {
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int CHAR_CLASS = 4;
  private static final int SPARSE_CLASS = 5;
  private static final int DOUBLE_CLASS = 6;

  private static final int COMPLEX_FLAG = 0x800;

  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int ARRAY = 14;
  private static final int UTF16 = 17;

  /** The bytes of a field's name, with its closing NUL, as MATLAB writes them. */
  private static final int FIELD_BYTES = 32;

  private static final int CHUNK_ITEMS = 1024;

  private final int[] flags;
  private final int[] shape;
  private final List<Element> body;

  /** A tagged element, whose length must be known before its content is written. */
  record Element(int type, long length, OutputFile.Content content) {
    long paddedLength() {
      return tagBytes() + length + padding();
    }

    void writeTo(OutputStream out) throws IOException {
      ByteBuffer tag = buffer(tagBytes());
      out.write(
          (isShort()
                  ? tag.putInt((int) length << 16 | type)
                  : tag.putInt(type).putInt((int) length))
              .array());
      content.writeTo(out);
      out.write(new byte[padding()]);
    }

    /** Up to four bytes share the tag's two words, as MATLAB writes them. */
    private boolean isShort() {
      return length > 0 && length <= Integer.BYTES;
    }

    private int tagBytes() {
      return isShort() ? Integer.BYTES : Long.BYTES;
    }

    private int padding() {
      return (int) (-(tagBytes() + length) & 7);
    }
  }

  private MatData(int arrayClass, int capacity, int rows, int columns, List<Element> body) {
    this.flags = new int[] {arrayClass, capacity};
    this.shape = new int[] {rows, columns};
    this.body = body;
  }

  /** A column vector, or a scalar. */
  public static MatData column(double... values) {
    return new MatData(DOUBLE_CLASS, 0, values.length, 1, List.of(doubles(values)));
  }

  public static MatData sparse(Matrix matrix) {
    int[] rows = new int[matrix.entryCount()];
    int[] starts = new int[matrix.columns() + 1];
    double[] values = new double[rows.length];
    int[] count = {0};
    matrix.forEachEntry(
        (row, column, value) -> {
          rows[count[0]] = row;
          values[count[0]++] = value;
          starts[column + 1]++;
        });
    for (int column = 0; column < matrix.columns(); column++) {
      starts[column + 1] += starts[column];
    }
    // MATLAB rejects a capacity of 0.
    return new MatData(
        SPARSE_CLASS,
        Math.max(1, rows.length),
        matrix.rows(),
        matrix.columns(),
        List.of(integers(INT32, rows), integers(INT32, starts), doubles(values)));
  }

  /** A complex matrix, from two parts that store the same positions. */
  public static MatData sparse(Matrix real, Matrix imaginary) {
    MatData plain = sparse(real);
    DoubleList values = new DoubleList();
    imaginary.forEachEntry((row, column, value) -> values.add(value));
    List<Element> body = new ArrayList<>(plain.body);
    body.add(doubles(values.toArray()));
    return new MatData(
        SPARSE_CLASS | COMPLEX_FLAG, plain.flags[1], real.rows(), real.columns(), body);
  }

  public static MatData text(String text) {
    Element units = bytes(UTF16, text.getBytes(StandardCharsets.UTF_16LE));
    return new MatData(CHAR_CLASS, 0, 1, text.codePointCount(0, text.length()), List.of(units));
  }

  /** A cell array with one column. */
  public static MatData cells(List<MatData> cells) {
    return new MatData(
        CELL_CLASS, 0, cells.size(), 1, cells.stream().map(cell -> cell.named("")).toList());
  }

  /** A struct with fields in the map's order, whose names are ASCII of at most 31 letters. */
  public static MatData struct(Map<String, MatData> fields) {
    ByteBuffer names = ByteBuffer.allocate(FIELD_BYTES * fields.size());
    List<Element> values = new ArrayList<>();
    fields.forEach(
        (name, value) -> {
          names.put(FIELD_BYTES * values.size(), name.getBytes(StandardCharsets.US_ASCII));
          values.add(value.named(""));
        });
    Element width = integers(INT32, new int[] {FIELD_BYTES});
    List<Element> body = new ArrayList<>(List.of(width, bytes(INT8, names.array())));
    body.addAll(values);
    return new MatData(STRUCT_CLASS, 0, 1, 1, body);
  }

  Element named(String name) {
    List<Element> parts = new ArrayList<>();
    parts.add(integers(UINT32, flags));
    parts.add(integers(INT32, shape));
    parts.add(bytes(INT8, name.getBytes(StandardCharsets.US_ASCII)));
    parts.addAll(body);
    return new Element(
        ARRAY,
        parts.stream().mapToLong(Element::paddedLength).sum(),
        out -> {
          for (Element part : parts) {
            part.writeTo(out);
          }
        });
  }

  private static Element bytes(int type, byte[] bytes) {
    return new Element(type, bytes.length, out -> out.write(bytes));
  }

  private static Element integers(int type, int[] values) {
    return numbers(type, Integer.BYTES, values.length, (chunk, k) -> chunk.putInt(values[k]));
  }

  private static Element doubles(double[] values) {
    return numbers(DOUBLE, Double.BYTES, values.length, (chunk, k) -> chunk.putDouble(values[k]));
  }

  private static Element numbers(int type, int width, int count, ObjIntConsumer<ByteBuffer> put) {
    return new Element(
        type,
        (long) width * count,
        out -> {
          ByteBuffer chunk = buffer(width * Math.min(count, CHUNK_ITEMS));
          for (int k = 0; k < count; k++) {
            put.accept(chunk, k);
            if (!chunk.hasRemaining() || k == count - 1) {
              out.write(chunk.array(), chunk.arrayOffset(), chunk.position());
              chunk.clear();
            }
          }
        });
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
