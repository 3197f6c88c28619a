package org.mslcp.internal.schur;

/** What one batch of cones adds to the Schur matrix, analysed once. */
@FunctionalInterface
public interface SchurShare {
  /** Adds A'HA over the batch's rows, for the scaling as it is now. */
  void add();
}
