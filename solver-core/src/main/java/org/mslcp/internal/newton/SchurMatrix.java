package org.mslcp.internal.newton;

/** The matrix [0 E; −E' P + A'HA] of a program with equations E, and its factors. */
interface SchurMatrix {
  /** Forms the matrix for the scaling as it is now. */
  void assemble();

  /** Factors what was assembled. If that fails, the next attempt is regularised more. */
  boolean factor();

  void solveInPlace(double[] values);
}
