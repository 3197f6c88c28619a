package org.mslcp;

/** What a solve would do, predicted without solving. */
public interface Plan {
  /** Returns how Newton systems would be solved: {@code dense}, {@code schur} or {@code sparse}. */
  String strategy();

  /** Returns the order of the matrix that each iteration factors. */
  int newtonOrder();

  /** Returns the number of entries in that matrix's factors. */
  long factorEntries();

  /** Returns an estimate of the peak memory beyond the problem's own data, in bytes. */
  long memoryBytes();
}
