package org.mslcp.internal.method;

import org.mslcp.StopReason;

/**
 * A way to solve the formulation that it was built on. It knows nothing of other methods or of
 * retries, and it sets no status: it offers points, and says why it stopped.
 */
public interface Method {
  /** Makes one attempt, until the observer is content, the budget is spent or progress ends. */
  StopReason run(Start start, Budget budget, Observer observer);

  /** The predicted time of one iteration. */
  double iterationNanos();

  /** An estimate of the peak memory of a solve, beyond the problem's own data. */
  long bytes();

  /** Frees the native memory; the method cannot run again. */
  void release();
}
