package org.mslcp.internal.newton;

import org.mslcp.internal.schur.SchurSink;

/**
 * The matrix [0 E; −E' P + A'HA] of a program with equations E, and its factors. Assembly adds to
 * the last block, in the numbering of the program's unknowns.
 */
interface SchurMatrix extends SchurSink {
  /** Starts an assembly, with P in place. */
  void begin();

  /** Factors what was assembled. If that fails, the next attempt is regularised more. */
  boolean factor();

  void solveInPlace(double[] values);
}
