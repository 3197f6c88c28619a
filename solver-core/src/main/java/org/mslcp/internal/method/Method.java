package org.mslcp.internal.method;

import org.mslcp.StopReason;

/**
 * A way to solve the formulation that it was built on. It knows nothing of other methods or of
 * retries, and it sets no status: it offers points, and says why it stopped.
 */
public interface Method {
  /** Makes one attempt, until the observer is content, the budget is spent or progress ends. */
  StopReason run(Start start, Budget budget, Observer observer);

  /** What a run will take. Nothing large has been allocated yet. */
  default Cost cost() {
    return Cost.NEGLIGIBLE;
  }

  /** Frees the native memory; the method cannot run again. */
  default void release() {}
}
