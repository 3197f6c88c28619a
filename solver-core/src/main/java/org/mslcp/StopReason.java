package org.mslcp;

/** Why an {@link Attempt} ended. Later releases may add more. */
public enum StopReason {
  /** It found a solution. */
  CONVERGED,
  /** It found a certificate of infeasibility. */
  CERTIFICATE,
  /** It looked only for a certificate, and its auxiliary problem showed none. */
  NO_CERTIFICATE,
  /** Its points stopped improving. */
  SLOW_PROGRESS,
  /** Its points grew without bound, as they may if there is no solution. */
  DIVERGED,
  /** A Newton matrix could not be factored, however it was regularised. */
  FAILED_FACTORIZATION,
  /** Rounding left no usable step, or took a point out of the cone. */
  NUMERICAL_FAILURE,
  /** The full-step method found no strictly feasible point. */
  NO_INTERIOR_POINT,
  /** The start was too large to compute with. */
  UNUSABLE_START,
  /**
   * It needed more memory than there is. For a first attempt that is a {@link ResourceException}.
   */
  OUT_OF_MEMORY,
  /** Its own limit on iterations was reached, or that of the solve. */
  ITERATION_LIMIT,
  /** The solve's limit on time was reached. */
  TIME_LIMIT,
  /** The listener or an interrupt ended the solve. */
  CANCELLED
}
