package org.mslcp.internal.solve;

/** What the policy may ask about a problem. Some answers take time, so it asks only if need be. */
interface Traits {
  Choice choice();

  boolean isProgram();

  /** Whether all cones are half-lines. */
  boolean isPolyhedral();

  /** Whether it would cost little more to treat M as a matrix without structure. */
  boolean suitsGeneralStrategies();

  /** Whether it has free unknowns other than multipliers. */
  boolean hasMovableOrigin();

  boolean hasGuess();

  /** Whether it is one of a series that keeps a workspace. */
  boolean isPrepared();

  /**
   * Whether it is one of a series, with a guess and no limit on iterations, and its active sets are
   * cheap to factor.
   */
  boolean suitsActiveSets();

  /** Whether this form of it is a program with a linear objective, or with only equations. */
  boolean isFasterWithTauHeld(PlannedAttempt.Form form);

  /** Whether presolve changes it beyond order and scale. */
  boolean isRestatedByPresolve();

  /** Whether presolve's decomposition of matrix cones saves more than a guess would. */
  boolean isFasterDecomposed();

  /** Whether a full test finds that M is not monotone. */
  boolean isNotMonotone();
}
