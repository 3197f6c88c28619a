package org.mslcp.internal.check;

/** How a solve ended, named as the API's statuses. */
public enum Outcome {
  SOLVED,
  INFEASIBLE,
  DUAL_INFEASIBLE,
  NEARLY_SOLVED,
  ITERATION_LIMIT,
  TIME_LIMIT,
  CANCELLED,
  STALLED;

  public boolean isCertificate() {
    return this == INFEASIBLE || this == DUAL_INFEASIBLE;
  }
}
