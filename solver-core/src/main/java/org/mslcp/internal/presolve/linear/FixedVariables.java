package org.mslcp.internal.presolve.linear;

/** Removes variables that a singleton equation, or a pair of equal bounds, holds at one value. */
final class FixedVariables {
  private FixedVariables() {}

  static void byEquation(Draft draft, int row) {
    int entry = draft.rows.first(row);
    if (Substitution.allows(draft, entry)) {
      Substitution.apply(draft, entry);
    }
  }

  static void byBounds(Draft draft, int column) {
    Bounds bounds = draft.bounds;
    if (bounds.count(column) == 2
        && Cancellation.agree(
            bounds.value(column, Bounds.LOWER), bounds.value(column, Bounds.UPPER))) {
      int lower = bounds.entry(column, Bounds.LOWER);
      int upper = bounds.entry(column, Bounds.UPPER);
      int row = draft.rows.of(lower);
      double ratio = draft.matrix.value(upper) / draft.matrix.value(lower);
      ParallelRows.joinOpposites(draft, row, draft.rows.of(upper), ratio);
      byEquation(draft, row);
    }
  }
}
