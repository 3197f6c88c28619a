package org.mslcp.internal.newton;

/** A way to solve a model's Newton systems, with its predicted cost. Nothing is allocated yet. */
public interface Strategy {
  /** {@code dense}, {@code schur} or {@code sparse}. */
  String name();

  /** The order of the factored matrix. */
  int order();

  long factorEntries();

  /** The memory of the matrix and its factors. */
  long bytes();

  /** The time of one assembly and factorisation, in operations at the speed of dgemm. */
  double flops();

  NewtonSystem create(Workshop workshop);
}
