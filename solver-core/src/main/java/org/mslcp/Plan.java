package org.mslcp;

/** What a solve would do, predicted without solving. */
public interface Plan {
  /** Returns the method that would run first, which is never {@link Algorithm#AUTO}. */
  Algorithm algorithm();

  /** Returns words for people on why that method was chosen. They may change. */
  String reason();

  /**
   * Returns how Newton systems would be solved: {@code dense}, {@code schur}, {@code sparse} or
   * {@code matrix-free}.
   */
  String strategy();

  /** Returns the order of the matrix that each iteration factors; 0 if there is none. */
  int newtonOrder();

  /** Returns the number of entries in that matrix's factors. */
  long factorEntries();

  /** Returns an estimate of the peak memory beyond the problem's own data, in bytes. */
  long memoryBytes();
}
