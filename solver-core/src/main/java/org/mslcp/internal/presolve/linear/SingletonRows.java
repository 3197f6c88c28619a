package org.mslcp.internal.presolve.linear;

/** Keeps the tightest singleton inequality on each side of a variable, as its bound. */
final class SingletonRows {
  private SingletonRows() {}

  static void reduce(Draft draft, int row) {
    int entry = draft.rows.first(row);
    int column = draft.columns.of(entry);
    int side = Bounds.side(draft.matrix.value(entry));
    double value = -draft.offset(row) / draft.matrix.value(entry);
    if (draft.bounds.has(column, side) && side * value <= side * draft.bounds.value(column, side)) {
      draft.removeRow(row);
    } else {
      draft.removeBound(column, side);
      draft.setBound(entry);
    }
  }
}
