package org.mslcp.internal.presolve.linear;

import static org.mslcp.internal.presolve.linear.LinkedLines.NONE;

/**
 * Merges linear variables whose columns and costs are parallel, such as the two halves of a split
 * free variable. If only the columns are, and one variable can always take over from the other more
 * cheaply, the other is fixed at its bound.
 */
final class ParallelColumns {
  private static final int[] SIDES = {Bounds.LOWER, Bounds.UPPER};

  private ParallelColumns() {}

  static void reduce(Draft draft) {
    ParallelLines.ofColumns(draft)
        .search(
            column -> draft.degree(column) > 0 && !draft.isQuadratic(column),
            (earlier, later, ratio) ->
                Cancellation.agree(draft.cost(later), ratio * draft.cost(earlier))
                    ? merge(draft, earlier, later, ratio)
                    : fixDearer(draft, earlier, later, ratio)
                        || fixDearer(draft, later, earlier, 1 / ratio));
  }

  private static boolean fixDearer(Draft draft, int kept, int other, double ratio) {
    int side = Bounds.side(draft.cost(other) - ratio * draft.cost(kept));
    int bound = draft.bounds.entry(other, side);
    if (bound == NONE
        || draft.bounds.has(kept, -side * Bounds.side(ratio))
        || !Substitution.allows(draft, bound)) {
      return false;
    }
    Substitution.apply(draft, bound);
    return true;
  }

  /** The kept variable comes to stand for itself plus {@code ratio} times the other. */
  private static boolean merge(Draft draft, int kept, int other, double ratio) {
    if (!hasSummableBounds(draft, kept) || !hasSummableBounds(draft, other)) {
      return false;
    }
    recordSplit(draft, kept, other, ratio);
    for (int side : SIDES) {
      int otherSide = side * Bounds.side(ratio);
      int own = draft.bounds.entry(kept, side);
      int added = draft.bounds.entry(other, otherSide);
      if (own == NONE || added == NONE) {
        draft.removeBound(kept, side);
      } else {
        double weight = ratio * draft.matrix.value(own);
        draft
            .postsolve
            .assign(draft.rows.of(added), 0)
            .plus(weight / draft.matrix.value(added), draft.rows.of(own));
        draft.addToOffset(draft.rows.of(own), -weight * draft.bounds.value(other, otherSide));
        draft.setBound(own);
      }
      draft.removeBound(other, otherSide);
    }
    draft.removeColumn(other, 0);
    return true;
  }

  /** A sum would hide crossed bounds, and a huge bound would swallow its partner. */
  private static boolean hasSummableBounds(Draft draft, int column) {
    Bounds bounds = draft.bounds;
    for (int side : SIDES) {
      if (bounds.has(column, side) && !Cancellation.isModerate(bounds.value(column, side))) {
        return false;
      }
    }
    return bounds.value(column, Bounds.LOWER) <= bounds.value(column, Bounds.UPPER);
  }

  /** The other variable takes the value nearest zero that leaves both within their bounds. */
  private static void recordSplit(Draft draft, int kept, int other, double ratio) {
    int sum = draft.place(kept);
    int part = draft.place(other);
    draft.postsolve.assign(sum, 0).plus(1, sum).plus(-ratio, part);
    for (int side : SIDES) {
      if (draft.bounds.has(other, side)) {
        draft.postsolve.limit(part, side, draft.bounds.value(other, side));
      }
    }
    for (int side : SIDES) {
      if (draft.bounds.has(kept, side)) {
        double bound = draft.bounds.value(kept, side);
        draft.postsolve.limit(part, -side * ratio, -bound / ratio).plus(1 / ratio, sum);
      }
    }
  }
}
