package org.mslcp.internal.schur;

/** Writes the real part of tr(UB) for a piece and every later piece B, each in its own place. */
interface Traces {
  /** For U as its terms. */
  void ofTerms(RankOneTerms terms, BlockConstraints block, int piece, double[] results);

  /** For the whole of U, by columns. It may be overwritten. */
  void ofMatrix(double[] u, BlockConstraints block, int piece, double[] results);
}
