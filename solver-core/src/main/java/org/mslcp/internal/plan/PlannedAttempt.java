package org.mslcp.internal.plan;

import org.mslcp.Attempt;
import org.mslcp.internal.method.Start;

/**
 * One run of a method, as the planner chooses it.
 *
 * @param fromBest whether its guess, or its origin, is the best point so far, and not the user's
 *     start
 * @param seed of the weights and the start, where those are pseudo-random
 * @param mostIterations its limit, where that is below the method's own
 * @param rivalNanos the predicted time of the method that could take over; infinite if none could
 */
public record PlannedAttempt(
    Attempt.Method method,
    Variant form,
    Start.Kind start,
    boolean fromBest,
    Effort effort,
    int seed,
    int mostIterations,
    double rivalNanos) {
  /** How hard an attempt tries. */
  public enum Effort {
    /** It ends soon after the tolerance is met, and leaves the rest to polishing. */
    BRIEF,
    USUAL,
    /** Accuracy and patience go before speed, as they do once an attempt has failed. */
    CAREFUL
  }

  public PlannedAttempt(Attempt.Method method, Variant form, Start.Kind start, Effort effort) {
    this(method, form, start, false, effort, 0, Integer.MAX_VALUE, Double.POSITIVE_INFINITY);
  }

  PlannedAttempt atBestPoint() {
    return new PlannedAttempt(method, form, start, true, effort, seed, mostIterations, rivalNanos);
  }

  PlannedAttempt seeded(int other) {
    return new PlannedAttempt(
        method, form, start, fromBest, effort, other, mostIterations, rivalNanos);
  }

  PlannedAttempt within(int iterations) {
    return new PlannedAttempt(method, form, start, fromBest, effort, seed, iterations, rivalNanos);
  }

  PlannedAttempt before(double nanos) {
    return new PlannedAttempt(method, form, start, fromBest, effort, seed, mostIterations, nanos);
  }

  public boolean isCareful() {
    return effort == Effort.CAREFUL;
  }

  public boolean isMatrixFree() {
    return Methods.of(method).isMatrixFree();
  }

  /** Whether it begins at the user's start. */
  public boolean takesStart() {
    return start == Start.Kind.GUESS && !fromBest;
  }

  /** What sets this attempt apart from others of its method, for people. */
  public String describe() {
    if (method == Attempt.Method.FACIAL_REDUCTION) {
      return isCareful() ? "on the whole program" : "on a face";
    }
    String from =
        switch (start) {
          case HOMOGENEOUS -> "homogeneous";
          case INTERIOR -> "from the interior";
          case GUESS -> fromBest ? "from the best point" : "from the given start";
          case SCATTERED -> "from a scattered start";
          case ORIGIN -> "from the origin";
        };
    return method == Attempt.Method.POLISHING || form == Variant.NONE
        ? from
        : from + ", " + form.words;
  }
}
