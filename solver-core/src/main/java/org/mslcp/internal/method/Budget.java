package org.mslcp.internal.method;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.StopReason;

/**
 * The iterations of one attempt, within those of the attempt that it serves and the user's limits.
 */
public final class Budget {
  private final UserLimits limits;
  private final @Nullable Budget outer;
  private final int attempt;
  private final boolean matrixFree;
  private long allowed;
  private int iterations;

  /** With those of its subproblems, unless they are matrix-free. */
  private int spent;

  /**
   * Begins an attempt.
   *
   * @param attempt its place among all of the solve, from 1
   */
  public Budget(UserLimits limits, @Nullable Budget outer, int attempt, MethodType type) {
    this.limits = limits;
    this.outer = outer;
    this.attempt = attempt;
    matrixFree = type.isMatrixFree();
    allow(type.mostIterations());
  }

  /** Allows so many further iterations. A limit of the user's takes the place of this one. */
  public void allow(int further) {
    allowed = limits.mostIterations().isPresent() ? Long.MAX_VALUE : (long) spent + further;
  }

  /** Allows at most so many, whatever the user's limit. */
  public void cap(int most) {
    allowed = Math.min(allowed, most);
  }

  /** Counts an iterate, which is a start if its step is 0, and tells the listener. */
  public void count(double infeasibility, double gap, double step, double objective) {
    if (step > 0) {
      iterations++;
      for (Budget each = this; each != null; each = matrixFree ? null : each.outer) {
        each.spent++;
      }
    }
    limits.report(attempt, matrixFree, infeasibility, gap, step, objective);
  }

  /** The limit that has been reached, if one has. */
  public Optional<StopReason> limitReached() {
    return isSpent()
        ? limits.reached().or(() -> Optional.of(StopReason.ITERATION_LIMIT))
        : limits.reached();
  }

  private boolean isSpent() {
    return spent >= allowed || (outer != null && outer.isSpent());
  }

  /** Whether a limit of the user's own has been reached, after which nothing more is done. */
  public boolean isExhausted() {
    return limits.reached().isPresent();
  }

  /** Its own, without those of its subproblems. */
  public int iterations() {
    return iterations;
  }
}
