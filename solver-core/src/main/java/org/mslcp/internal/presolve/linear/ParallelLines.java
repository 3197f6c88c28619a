package org.mslcp.internal.presolve.linear;

import static org.mslcp.internal.presolve.linear.LinkedLines.NONE;

import java.util.function.IntPredicate;
import org.mslcp.internal.blas.Team;

/** Finds rows, or columns, that are multiples of each other, by a hash that ignores scale. */
final class ParallelLines {
  /** What to do with a line that is {@code ratio} times an earlier one. */
  interface Merger {
    /** Returns whether one of the two lines is gone. */
    boolean merge(int earlier, int later, double ratio);
  }

  /** Multiples further apart would pass one line's residual to the other much enlarged. */
  private static final double LARGEST_RATIO = 1e3;

  /** Parallel lines that cannot merge are each compared with this many others at most. */
  private static final int MOST_COMPARISONS = 4;

  /** 2^64 over the golden ratio, which spreads consecutive numbers evenly. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private final Draft draft;
  private final LinkedLines along;
  private final LinkedLines across;
  private final boolean skipsBounds;
  private final double[] scattered;

  private ParallelLines(Draft draft, LinkedLines along, LinkedLines across, boolean skipsBounds) {
    this.draft = draft;
    this.along = along;
    this.across = across;
    this.skipsBounds = skipsBounds;
    scattered = new double[across.count()];
  }

  static ParallelLines ofRows(Draft draft) {
    return new ParallelLines(draft, draft.rows, draft.columns, false);
  }

  /** Columns are compared without their bounds. */
  static ParallelLines ofColumns(Draft draft) {
    return new ParallelLines(draft, draft.columns, draft.rows, true);
  }

  /** Offers the merger parallel pairs among the candidates, each of which must have an entry. */
  void search(IntPredicate isCandidate, Merger merger) {
    int[] lines = new int[along.count()];
    int count = 0;
    for (int line = 0; line < lines.length; line++) {
      if (isCandidate.test(line)) {
        lines[count++] = line;
      }
    }
    // A slot holds a hash in its upper half and a line plus one in its lower, or zero.
    long[] table = new long[4 * Integer.highestOneBit(count + 1)];
    int mask = table.length - 1;
    for (int k = 0; k < count; k++) {
      Team.checkpoint(k);
      int line = lines[k];
      int hash = hash(line);
      int slot = hash & mask;
      int comparisons = 0;
      boolean open = true;
      for (; open && table[slot] != 0; slot = (slot + 1) & mask) {
        if ((int) (table[slot] >> 32) == hash) {
          int earlier = (int) table[slot] - 1;
          double ratio = ratio(earlier, line);
          boolean merged = ratio != 0 && merger.merge(earlier, line, ratio);
          if (merged && !isCandidate.test(earlier)) {
            table[slot] += line - earlier;
          }
          open = !merged && ++comparisons < MOST_COMPARISONS;
        }
      }
      if (open) {
        table[slot] = ((long) hash << 32) | (line + 1);
      }
    }
  }

  private boolean counts(int entry) {
    return !skipsBounds || !draft.bounds.isBound(across.of(entry));
  }

  /** The pattern, and a weighted sum over the leading entry, rounded to hide the last digits. */
  private int hash(int line) {
    long pattern = 0;
    double sum = 0;
    int leadingIndex = Integer.MAX_VALUE;
    double leading = 1;
    for (int e = along.first(line); e != NONE; e = along.next(e)) {
      if (counts(e)) {
        int index = across.of(e);
        long mixed = (index + 1L) * SPREAD;
        mixed = (mixed ^ (mixed >>> 32)) * SPREAD;
        pattern += mixed;
        sum += draft.matrix.value(e) * (mixed >>> 44);
        if (index < leadingIndex) {
          leadingIndex = index;
          leading = draft.matrix.value(e);
        }
      }
    }
    long key = pattern + Float.floatToRawIntBits((float) (sum / leading));
    return (int) ((key * SPREAD) >>> 32);
  }

  /** The later line over the earlier one, or 0 if they are not usefully parallel. */
  private double ratio(int earlier, int later) {
    int unmatched = 0;
    for (int e = along.first(earlier); e != NONE; e = along.next(e)) {
      if (counts(e)) {
        scattered[across.of(e)] = draft.matrix.value(e);
        unmatched++;
      }
    }
    double ratio = 0;
    boolean parallel = true;
    for (int e = along.first(later); parallel && e != NONE; e = along.next(e)) {
      if (counts(e)) {
        double partner = scattered[across.of(e)];
        if (ratio == 0) {
          ratio = draft.matrix.value(e) / partner;
        }
        parallel = Cancellation.agree(draft.matrix.value(e), ratio * partner);
        unmatched--;
      }
    }
    for (int e = along.first(earlier); e != NONE; e = along.next(e)) {
      scattered[across.of(e)] = 0;
    }
    double size = Math.abs(ratio);
    return parallel && unmatched == 0 && Math.max(size, 1 / size) <= LARGEST_RATIO ? ratio : 0;
  }
}
