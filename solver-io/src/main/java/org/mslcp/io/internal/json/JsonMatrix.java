package org.mslcp.io.internal.json;

import java.io.IOException;
import org.mslcp.Matrix;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.IntList;

/** M, as rows or as triplets. Keys come in any order, so its size is checked afterwards. */
sealed interface JsonMatrix {
  Matrix square(int size);

  static JsonMatrix read(JsonCursor json) throws IOException {
    return json.atObject() ? readTriplets(json) : readRows(json);
  }

  private static JsonMatrix readRows(JsonCursor json) throws IOException {
    json.requireList("M");
    long line = json.line();
    Entries entries = new Entries();
    int rows = 0;
    int columns = 0;
    for (; json.nextElement(); rows++) {
      json.requireList("a row of M");
      int length = 0;
      while (json.nextElement()) {
        entries.add(rows, length++, json.number("an entry of M"));
      }
      if (rows > 0 && length != columns) {
        throw json.fault("M[" + rows + "] has length " + length + ", but M[0] has " + columns);
      }
      columns = length;
    }
    return new Rows(entries, rows, columns, line);
  }

  private static JsonMatrix readTriplets(JsonCursor json) throws IOException {
    long line = json.line();
    Indices rows = null;
    Indices columns = null;
    double[] values = null;
    while (json.nextMember()) {
      switch (json.key()) {
        case "rows" -> rows = Indices.read(json, "M.rows");
        case "columns" -> columns = Indices.read(json, "M.columns");
        case "values" -> values = json.numbers("M.values");
        default -> throw json.unknownKey("M");
      }
    }
    if (rows == null || columns == null || values == null) {
      throw new BadInput(line, "M needs all of \"rows\", \"columns\" and \"values\"");
    }
    if (rows.values.length != values.length || columns.values.length != values.length) {
      throw new BadInput(
          line,
          "M's rows, columns and values differ in length: "
              + rows.values.length
              + ", "
              + columns.values.length
              + " and "
              + values.length);
    }
    return new Triplets(rows, columns, values);
  }

  record Rows(Entries entries, int rows, int columns, long line) implements JsonMatrix {
    @Override
    public Matrix square(int size) {
      if (rows != size || columns != size) {
        throw new BadInput(
            line, "M is " + rows + " x " + columns + ", but there are " + size + " unknowns");
      }
      return entries.toMatrix(size, size);
    }
  }

  record Triplets(Indices rows, Indices columns, double[] values) implements JsonMatrix {
    @Override
    public Matrix square(int size) {
      return Matrix.sparse(size, size, rows.below(size), columns.below(size), values);
    }
  }

  /** A list of indices, with the place and line of the largest. */
  record Indices(String name, int[] values, int largestAt, long line) {
    static Indices read(JsonCursor json, String name) throws IOException {
      json.requireList(name);
      String entry = "an entry of " + name;
      IntList values = new IntList();
      int largestAt = 0;
      long line = 0;
      for (int k = 0; json.nextElement(); k++) {
        values.add(json.count(entry));
        if (k == 0 || values.get(k) > values.get(largestAt)) {
          largestAt = k;
          line = json.line();
        }
      }
      return new Indices(name, values.toArray(), largestAt, line);
    }

    int[] below(int size) {
      if (values.length > 0 && values[largestAt] >= size) {
        throw new BadInput(
            line,
            name
                + "["
                + largestAt
                + "] is "
                + values[largestAt]
                + ", out of range for "
                + size
                + " unknowns counted from 0");
      }
      return values;
    }
  }
}
