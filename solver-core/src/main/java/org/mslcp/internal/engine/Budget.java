package org.mslcp.internal.engine;

import java.util.function.BooleanSupplier;
import org.mslcp.internal.check.Outcome;
import org.mslcp.internal.model.Stopwatch;

/**
 * Counts iterations, tells the listener, and enforces the limits, over all of a solve's methods.
 */
final class Budget {
  private static final int DEFAULT_ITERATIONS = 200;

  private final Options options;
  private final Stopwatch stopwatch;
  private final BooleanSupplier interrupted;
  private long limit;
  private int iterations;
  private boolean retrying;
  private Outcome reason = Outcome.STALLED;

  Budget(Options options, Stopwatch stopwatch, BooleanSupplier interrupted) {
    this.options = options;
    this.stopwatch = stopwatch;
    this.interrupted = interrupted;
    limit = options.maxIterations().orElse(DEFAULT_ITERATIONS);
  }

  /** Allows this many iterations from now on, unless the user has set a limit. */
  void allowFurther(int count) {
    if (options.maxIterations().isEmpty()) {
      limit = (long) iterations + count;
      reason = reason == Outcome.ITERATION_LIMIT ? Outcome.STALLED : reason;
    }
  }

  /** Allows a method that starts now its usual number of iterations. */
  void allowFurther() {
    allowFurther(DEFAULT_ITERATIONS);
  }

  /** Records an iterate, which is a start if its step is 0. Returns whether another may follow. */
  boolean record(double infeasibility, double gap, double step, double objective) {
    iterations += step > 0 ? 1 : 0;
    boolean reported = step > 0 || iterations == 0;
    if ((reported
            && !options
                .listener()
                .test(new Progress(iterations, infeasibility, gap, step, objective)))
        || interrupted.getAsBoolean()) {
      reason = Outcome.CANCELLED;
    } else if (iterations >= limit) {
      reason = Outcome.ITERATION_LIMIT;
    } else if (options
        .timeLimit()
        .filter(time -> stopwatch.elapsed().compareTo(time) >= 0)
        .isPresent()) {
      reason = Outcome.TIME_LIMIT;
    }
    return !spent();
  }

  void cancel() {
    reason = Outcome.CANCELLED;
  }

  /** Whether none of the user's own limits has been reached. */
  boolean mayGoOn() {
    return !spent() || (reason == Outcome.ITERATION_LIMIT && options.maxIterations().isEmpty());
  }

  boolean spent() {
    return reason != Outcome.STALLED;
  }

  /** The limit that was reached; without one, a method that ended without a proof has stalled. */
  Outcome reason() {
    return reason == Outcome.ITERATION_LIMIT && retrying && options.maxIterations().isEmpty()
        ? Outcome.STALLED
        : reason;
  }

  /**
   * Notes that a run has stalled: if the default limit ends a later one, that stall is the reason.
   */
  void beginRetry() {
    retrying = true;
  }

  int iterations() {
    return iterations;
  }
}
