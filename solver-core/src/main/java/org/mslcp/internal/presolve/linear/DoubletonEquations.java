package org.mslcp.internal.presolve.linear;

import static org.mslcp.internal.presolve.linear.LinkedLines.NONE;

/** Replaces one variable of a two-term equation by the other, which inherits its bounds. */
final class DoubletonEquations {

  private DoubletonEquations() {}

  static boolean reduce(Draft draft, int row, Activity activity) {
    if (draft.rows.length(row) != 2) {
      return false;
    }
    int best = NONE;
    int shortest = Integer.MAX_VALUE;
    for (int e = draft.rows.first(row); e != NONE; e = draft.rows.next(e)) {
      int length = draft.columns.length(draft.columns.of(e));
      if (length < shortest
          && activity.relativeSize(e) >= Substitution.PIVOT_THRESHOLD
          && Substitution.allows(draft, e)) {
        best = e;
        shortest = length;
      }
    }
    if (best != NONE) {
      Substitution.apply(draft, best);
    }
    return best != NONE;
  }
}
