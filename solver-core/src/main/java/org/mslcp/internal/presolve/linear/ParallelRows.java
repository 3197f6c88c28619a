package org.mslcp.internal.presolve.linear;

/**
 * Of two parallel linear rows, removes one that the other implies, and makes an equation of
 * opposite inequalities that leave no room. Rows that contradict each other both stay.
 */
final class ParallelRows {
  private ParallelRows() {}

  static void reduce(Draft draft) {
    ParallelLines.ofRows(draft)
        .search(
            row -> draft.isLinear(row) && draft.rows.length(row) > 1,
            (earlier, later, ratio) ->
                absorb(draft, earlier, later, ratio) || absorb(draft, later, earlier, 1 / ratio));
  }

  /** Removes the other row, which is {@code ratio} times the kept one, if that can stand for it. */
  private static boolean absorb(Draft draft, int kept, int other, double ratio) {
    double scaled = ratio * draft.offset(kept);
    boolean coincide = Cancellation.agree(draft.offset(other), scaled);
    boolean holdsWhereKeptIsTight =
        coincide || (draft.isInequality(other) && draft.offset(other) > scaled);
    if (holdsWhereKeptIsTight
        && (draft.isEquation(kept) || (draft.isInequality(other) && ratio > 0))) {
      draft.removeRow(other);
      return true;
    }
    if (coincide && draft.isInequality(other)) {
      joinOpposites(draft, kept, other, ratio);
      return true;
    }
    return false;
  }

  /**
   * Makes one equation of an inequality and a negative multiple of it. In postsolve the sign of its
   * multiplier says which of the two receives it.
   */
  static void joinOpposites(Draft draft, int kept, int other, double ratio) {
    draft.postsolve.keepNonnegative(kept);
    draft.postsolve.limit(other, Bounds.LOWER, 0).plus(1 / ratio, kept);
    draft.removeRow(other);
    draft.makeEquation(kept);
  }
}
