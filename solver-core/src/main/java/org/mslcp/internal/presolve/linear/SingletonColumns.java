package org.mslcp.internal.presolve.linear;

import static org.mslcp.internal.presolve.linear.LinkedLines.NONE;

/**
 * Eliminates a variable that occurs in one equation and at most one more row, at no cost in fill.
 * If it is free, or the equation implies its bounds, the equation just goes. A slack's remaining
 * bound, or the cone coordinate that the variable defines, takes over the equation's entries.
 */
final class SingletonColumns {
  /** A small pivot enlarges the costs, and the violation of an implied bound, by its inverse. */
  static final double SINGLETON_PIVOT_THRESHOLD = 1e-3;

  private SingletonColumns() {}

  static boolean reduce(Draft draft, int row, Activity activity) {
    int best = NONE;
    double bestMerit = Double.NEGATIVE_INFINITY;
    for (int e = draft.rows.first(row); e != NONE; e = draft.rows.next(e)) {
      int column = draft.columns.of(e);
      int newRows;
      if (draft.degree(column) == 1) {
        newRows = neededBounds(draft, e, activity);
      } else if (draft.columns.length(column) == 2 && definesCoordinate(draft, e)) {
        newRows = 1;
      } else {
        continue;
      }
      double size = activity.relativeSize(e);
      if (newRows <= 1
          && size >= SINGLETON_PIVOT_THRESHOLD
          && size - newRows > bestMerit
          && Substitution.allows(draft, e)) {
        best = e;
        bestMerit = size - newRows;
      }
    }
    if (best != NONE) {
      eliminate(draft, best, activity);
    }
    return best != NONE;
  }

  private static boolean definesCoordinate(Draft draft, int entry) {
    int first = draft.columns.first(draft.columns.of(entry));
    int other = draft.rows.of(first == entry ? draft.columns.next(first) : first);
    return !draft.isLinear(other) && draft.rows.length(other) == 1;
  }

  /** The number of bounds on an entry's variable that its equation does not imply. */
  static int neededBounds(Draft draft, int entry, Activity activity) {
    return (needs(draft, entry, Bounds.LOWER, activity) ? 1 : 0)
        + (needs(draft, entry, Bounds.UPPER, activity) ? 1 : 0);
  }

  /** Substitutes an entry's variable, without the bounds that its equation implies. */
  static void eliminate(Draft draft, int pivot, Activity activity) {
    boolean needsLower = needs(draft, pivot, Bounds.LOWER, activity);
    boolean needsUpper = needs(draft, pivot, Bounds.UPPER, activity);
    if (!needsLower) {
      draft.removeBound(draft.columns.of(pivot), Bounds.LOWER);
    }
    if (!needsUpper) {
      draft.removeBound(draft.columns.of(pivot), Bounds.UPPER);
    }
    Substitution.apply(draft, pivot);
  }

  private static boolean needs(Draft draft, int entry, int side, Activity activity) {
    return draft.bounds.has(draft.columns.of(entry), side) && !activity.implies(entry, side);
  }
}
