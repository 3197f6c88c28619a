package org.mslcp.internal.newton;

/** A way to solve a model's Newton systems, with its predicted cost. No factor is allocated yet. */
public interface Strategy {
  /**
   * The size of a strategy.
   *
   * @param name {@code dense}, {@code schur} or {@code sparse}
   * @param order the order of the factored matrix
   * @param bytes the memory of the matrix and its factors
   * @param flops the time of one factorisation, in operations at the speed of dgemm
   */
  record Cost(String name, int order, long factorEntries, long bytes, double flops) {}

  Cost cost();

  /** Builds the system. A strategy builds only one. */
  NewtonSystem create(Workshop workshop);
}
