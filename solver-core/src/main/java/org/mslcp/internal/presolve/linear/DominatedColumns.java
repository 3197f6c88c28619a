package org.mslcp.internal.presolve.linear;

import static org.mslcp.internal.presolve.linear.LinkedLines.NONE;

/**
 * Removes linear variables that occur only in inequalities, and that the cost lets move one way
 * until a single row stops them. That row is tight at some optimum, and its multiplier is a sum of
 * nonnegative terms. A column with nothing but bounds, or with no entry, is the simplest case.
 *
 * <p>If no row stops a variable without cost, it goes with all its rows. With a cost it stays, for
 * the method to find the ray.
 */
final class DominatedColumns {
  private DominatedColumns() {}

  static void reduce(Draft draft, int column, Activity activity) {
    if (draft.isQuadratic(column)) {
      return;
    }
    int below = 0;
    int above = 0;
    int floor = NONE;
    int ceiling = NONE;
    for (int e = draft.columns.first(column); e != NONE; e = draft.columns.next(e)) {
      draft.spend(1);
      if (!draft.isInequality(draft.rows.of(e)) || (below > 1 && above > 1)) {
        return;
      }
      if (draft.matrix.value(e) > 0) {
        below++;
        floor = e;
      } else {
        above++;
        ceiling = e;
      }
    }
    double cost = draft.cost(column);
    if (cost == 0 && (below == 0 || above == 0)) {
      removeWithRows(draft, column);
    } else if (cost >= 0 && below == 1 && isSafe(draft, floor, activity)) {
      Substitution.apply(draft, floor);
    } else if (cost <= 0 && above == 1 && isSafe(draft, ceiling, activity)) {
      Substitution.apply(draft, ceiling);
    }
  }

  /** A bound causes no fill, and nor does a longer row that at most one other row inherits. */
  private static boolean isSafe(Draft draft, int pivot, Activity activity) {
    int row = draft.rows.of(pivot);
    if (!Substitution.allows(draft, pivot)) {
      return false;
    }
    if (draft.rows.length(row) == 1) {
      return true;
    }
    if (draft.columns.length(draft.columns.of(pivot)) > 2 || !draft.hasBudget()) {
      return false;
    }
    activity.measure(row);
    return activity.relativeSize(pivot) >= SingletonColumns.SINGLETON_PIVOT_THRESHOLD;
  }

  /** Postsolve moves the variable from zero just far enough for all the rows to hold. */
  private static void removeWithRows(Draft draft, int column) {
    while (draft.columns.length(column) > 0) {
      int own = draft.columns.first(column);
      int row = draft.rows.of(own);
      double divisor = draft.matrix.value(own);
      draft.postsolve.limit(draft.place(column), divisor, -draft.offset(row) / divisor);
      for (int e = draft.rows.first(row); e != NONE; e = draft.rows.next(e)) {
        if (e != own) {
          draft.postsolve.plus(-draft.matrix.value(e) / divisor, draft.place(draft.columns.of(e)));
        }
      }
      draft.removeRow(row);
    }
    draft.removeColumn(column, 0);
  }
}
