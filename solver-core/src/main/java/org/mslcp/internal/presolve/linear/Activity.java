package org.mslcp.internal.presolve.linear;

import static org.mslcp.internal.presolve.linear.LinkedLines.NONE;

/** The range of one row's value over the variables' bounds; reused from row to row. */
final class Activity {
  static final int LEAST = Bounds.LOWER;
  static final int GREATEST = Bounds.UPPER;

  private final Draft draft;
  private double least;
  private double greatest;

  /** Terms left out of the sums. Huge ones count as infinite, which is safe and cancels nothing. */
  private int openBelow;

  private int openAbove;
  private double termSize;
  private double largestEntry;

  Activity(Draft draft) {
    this.draft = draft;
  }

  void measure(int row) {
    least = draft.offset(row);
    greatest = least;
    termSize = Math.abs(least);
    openBelow = 0;
    openAbove = 0;
    largestEntry = 0;
    for (int e = draft.rows.first(row); e != NONE; e = draft.rows.next(e)) {
      double low = term(e, LEAST);
      double high = term(e, GREATEST);
      if (Cancellation.isModerate(low)) {
        least += low;
        termSize += Math.abs(low);
      } else {
        openBelow++;
      }
      if (Cancellation.isModerate(high)) {
        greatest += high;
        termSize += Math.abs(high);
      } else {
        openAbove++;
      }
      double size = Math.abs(draft.matrix.value(e));
      if (size > largestEntry) {
        largestEntry = size;
      }
    }
    draft.spend(draft.rows.length(row));
  }

  /** The side of the bound at which an entry takes its row to the given end. */
  int sideAt(int entry, int end) {
    return end * Bounds.side(draft.matrix.value(entry));
  }

  private double term(int entry, int end) {
    return draft.matrix.value(entry)
        * draft.bounds.value(draft.columns.of(entry), sideAt(entry, end));
  }

  /** One end of the range, with noise made zero. */
  double at(int end) {
    return total(end, 0, 0);
  }

  /** Whether the row, as an equation, keeps an entry's variable within its bound on one side. */
  boolean implies(int entry, int side) {
    int end = -sideAt(entry, side);
    double own = term(entry, end);
    double atBound = term(entry, -end);
    double total =
        Cancellation.isModerate(own) ? total(end, 0, atBound - own) : total(end, 1, atBound);
    return end * total >= 0;
  }

  private double total(int end, int closed, double change) {
    if ((end == LEAST ? openBelow : openAbove) > closed) {
      return -end * Double.POSITIVE_INFINITY;
    }
    double sum = (end == LEAST ? least : greatest) + change;
    return Cancellation.isNoise(sum, termSize) ? 0 : sum;
  }

  /** An entry's magnitude over the row's largest. */
  double relativeSize(int entry) {
    return Math.abs(draft.matrix.value(entry)) / largestEntry;
  }
}
