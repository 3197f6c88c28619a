package org.mslcp.io.internal.fclib;

import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.Entries;

/** Reads a matrix group: triplets, compressed columns or compressed rows, all counted from 0. */
final class FclibMatrix {
  private static final int BY_COLUMNS = -1;
  private static final int BY_ROWS = -2;

  private final HdfGroup group;
  private final double[] pointers;
  private final double[] indices;
  private final double[] values;
  private final Entries entries = new Entries();

  private FclibMatrix(HdfGroup group) {
    this.group = group;
    pointers = group.numbers("p");
    indices = group.numbers("i");
    values = group.numbers("x");
  }

  /** The sizes are those that the problem's vectors need. */
  static Entries read(HdfGroup group, int rows, int columns) {
    int statedRows = group.integer("m");
    int statedColumns = group.integer("n");
    if (statedRows != rows || statedColumns != columns) {
      throw new BadInput(
          group.path()
              + " is "
              + statedRows
              + " x "
              + statedColumns
              + ", but the vectors need "
              + rows
              + " x "
              + columns);
    }
    int layout = group.integer("nz");
    if (layout < BY_ROWS) {
      throw new BadInput(group.pathOf("nz") + " must be a count, -1 or -2, not " + layout);
    }
    FclibMatrix matrix = new FclibMatrix(group);
    switch (layout) {
      case BY_COLUMNS -> matrix.readCompressed(columns, rows, false);
      case BY_ROWS -> matrix.readCompressed(rows, columns, true);
      default -> matrix.readTriplets(layout, rows, columns);
    }
    return matrix.entries;
  }

  /** FCLIB's header calls p the rows, but its files and Siconos have them in i. */
  private void readTriplets(int count, int rows, int columns) {
    for (int k = 0; k < count; k++) {
      entries.add(
          whole("i", indices, k, 0, rows - 1), whole("p", pointers, k, 0, columns - 1), value(k));
    }
  }

  private void readCompressed(int lines, int lineLength, boolean byRows) {
    int k = whole("p", pointers, 0, 0, 0);
    for (int line = 0; line < lines; line++) {
      int end = whole("p", pointers, line + 1, k, Math.min(indices.length, values.length));
      for (; k < end; k++) {
        int index = whole("i", indices, k, 0, lineLength - 1);
        entries.add(byRows ? line : index, byRows ? index : line, value(k));
      }
    }
  }

  /** Only the entries in use are checked, since the arrays' spare ends hold anything. */
  private double value(int k) {
    double value = at("x", values, k);
    if (!Double.isFinite(value)) {
      throw new BadInput(place("x", k) + " must be finite, not " + value);
    }
    return value;
  }

  private int whole(String name, double[] array, int k, int least, int most) {
    double value = at(name, array, k);
    if (value != (int) value || value < least || value > most) {
      throw new BadInput(
          place(name, k)
              + " must be a whole number from "
              + least
              + " to "
              + most
              + ", not "
              + (value == (int) value ? String.valueOf((int) value) : String.valueOf(value)));
    }
    return (int) value;
  }

  private double at(String name, double[] array, int k) {
    if (k >= array.length) {
      throw new BadInput(group.pathOf(name) + " ends too early, after " + k + " entries");
    }
    return array[k];
  }

  private String place(String name, int k) {
    return group.pathOf(name) + "[" + k + "]";
  }
}
