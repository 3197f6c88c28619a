package org.mslcp.internal.presolve.facial;

/** The side of min c'x with Ax + b in K that a face confines. */
public enum ConfinedSide {
  /**
   * A d with c'd = 0 and Ad semidefinite shows that z is zero where Ad is definite. Off the face,
   * the rows are then dropped.
   */
  MULTIPLIERS,
  /**
   * A w in the dual cones with A'w = 0 and b'w = 0 shows that Ax + b is zero where w is definite.
   * Off the face, the rows then become equations.
   */
  SLACK
}
