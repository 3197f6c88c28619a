package org.mslcp.internal.presolve.linear;

/** Removes inequalities that hold wherever the variables are within their bounds. */
final class RedundantRows {
  private RedundantRows() {}

  static boolean reduce(Draft draft, int row, Activity activity) {
    boolean redundant = draft.isInequality(row) && activity.at(Activity.LEAST) >= 0;
    if (redundant) {
      draft.removeRow(row);
    }
    return redundant;
  }
}
