package org.mslcp.internal.newton;

/**
 * The matrix [D E; −E' P + A'HA] of a program, and its factors. The border E holds the rows that are
 * not eliminated, and D is diagonal.
 */
interface SchurMatrix {
  /** Forms the matrix for the scaling as it is now, with D given for the rows before the equations. */
  void assemble(double[] keptDiagonal);

  /** Factors what was assembled. If that fails, the next attempt is regularised more. */
  boolean factor();

  void solveInPlace(double[] values);
}
