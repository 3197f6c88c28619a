package org.mslcp;

/** The parts into which a solve's time is divided. */
public enum Phase {
  /** Loading the backend, reducing and equilibrating the problem. */
  PRESOLVE,
  /** Choosing a strategy, ordering, and allocating its workspace. */
  ANALYSIS,
  /** Computing each iteration's scaling. */
  SCALING,
  /** Assembling Newton matrices. */
  ASSEMBLY,
  /** Factoring Newton matrices. */
  FACTORIZATION,
  /** Solving for directions, and refining them. */
  SOLVE,
  /** Finding step lengths and moving. */
  STEP,
  /** Residuals, the check on the original data, and the listener. */
  CHECK
}
