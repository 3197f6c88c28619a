package org.mslcp.internal.presolve.linear;

import static org.mslcp.internal.presolve.linear.LinkedLines.NONE;

/**
 * Removes rows that hold only with every variable at a bound, and makes those bounds equations. In
 * postsolve the row takes the least multiplier that leaves none of theirs negative.
 */
final class ForcingRows {
  private ForcingRows() {}

  static boolean reduce(Draft draft, int row, Activity activity) {
    int end = activity.at(Activity.GREATEST) == 0 ? Activity.GREATEST : Activity.LEAST;
    if (activity.at(end) != 0 || (end == Activity.LEAST && !draft.isEquation(row))) {
      return false;
    }
    LinkedLines rows = draft.rows;
    for (int e = rows.first(row); e != NONE; e = rows.next(e)) {
      int bound = draft.bounds.entry(draft.columns.of(e), activity.sideAt(e, end));
      int boundRow = rows.of(bound);
      double ratio = draft.matrix.value(e) / draft.matrix.value(bound);
      draft.postsolve.keepNonnegative(boundRow);
      draft.postsolve.assign(boundRow, 0).plus(1, boundRow).plus(-ratio, row);
    }
    for (int e = rows.first(row); e != NONE; e = rows.next(e)) {
      int bound = draft.bounds.entry(draft.columns.of(e), activity.sideAt(e, end));
      double ratio = draft.matrix.value(e) / draft.matrix.value(bound);
      draft.postsolve.limit(row, -ratio, 0).plus(1 / ratio, rows.of(bound));
      draft.makeEquation(rows.of(bound));
    }
    draft.removeRow(row);
    return true;
  }
}
