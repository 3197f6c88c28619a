package org.mslcp.internal.sparse;

import java.util.ArrayDeque;
import java.util.Deque;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.SparseMatrix;

/** Symbolic analyses, which a series of problems with one pattern need to make only once. */
public final class Analyses {
  /** Remembers nothing, so that a single solve holds no pattern longer than it needs. */
  public static final Analyses NONE = new Analyses(0);

  /** Enough for a solve's first strategy, its safer ones, and its test of convexity. */
  private static final int CAPACITY = 6;

  private final int capacity;
  private final Deque<Known> known = new ArrayDeque<>();

  private record Known(SparseMatrix pattern, int leading, Symbolic symbolic) {}

  private Analyses(int capacity) {
    this.capacity = capacity;
  }

  public static Analyses remembering() {
    return new Analyses(CAPACITY);
  }

  /** As {@link Symbolic#analyse(SparseMatrix, int, int, Team)}, for the same team each time. */
  public Symbolic of(SparseMatrix pattern, int size, int leading, Team team) {
    for (Known entry : known) {
      if (entry.symbolic.size() == size
          && entry.leading == leading
          && entry.pattern.hasPatternOf(pattern)) {
        return entry.symbolic;
      }
    }
    Symbolic symbolic = Symbolic.analyse(pattern, size, leading, team);
    if (capacity > 0) {
      known.addFirst(new Known(pattern.withValues(new double[0]), leading, symbolic));
      if (known.size() > capacity) {
        known.removeLast();
      }
    }
    return symbolic;
  }
}
