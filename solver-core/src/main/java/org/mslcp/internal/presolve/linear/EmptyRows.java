package org.mslcp.internal.presolve.linear;

/** Removes linear rows without entries. One that fails stays, as the certificate's support. */
final class EmptyRows {
  private EmptyRows() {}

  static void reduce(Draft draft, int row) {
    if (draft.isEquation(row) ? draft.offset(row) == 0 : draft.offset(row) >= 0) {
      draft.removeRow(row);
    }
  }
}
