package org.mslcp.benchmarks.tools;

import org.jspecify.annotations.Nullable;

/**
 * One solver's run on one problem.
 *
 * @param error the largest error that the solver itself reported, if it reported a finite one
 * @param failure why the run does not count, if it does not
 */
record Timing(double seconds, @Nullable Double error, @Nullable String failure) {
  /** What every solver is asked for. */
  static final String TOLERANCE = "1e-7";

  /** Solvers stop by different measures, so a run may miss the tolerance tenfold. */
  static final double ACCEPTED_ERROR = 1e-6;

  static Timing of(double seconds, double error) {
    return Double.isFinite(error)
        ? new Timing(seconds, error, error <= ACCEPTED_ERROR ? null : "inaccurate")
        : failed(seconds, "failed");
  }

  static Timing failed(double seconds, String failure) {
    return new Timing(seconds, null, failure);
  }

  boolean counts() {
    return failure == null;
  }

  /** The time, or infinity for a run that does not count. */
  double cost() {
    return counts() ? seconds : Double.POSITIVE_INFINITY;
  }
}
