package org.mslcp;

/**
 * Watches a solve. It is called on the solving thread, which may be another one while the caller of
 * {@code solve} waits; an exception that it throws ends the solve and reaches that caller.
 */
@FunctionalInterface
public interface IterationListener {
  /** What the solver does next. */
  enum Action {
    /** Go on. */
    CONTINUE,
    /** Stop, with {@link Status#CANCELLED} and the best point so far. */
    CANCEL
  }

  /** Receives the starting point and then each iteration. */
  Action onIteration(Iteration iteration);
}
