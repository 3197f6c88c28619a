package org.mslcp.internal.sparse;

import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * LDL' of a quasi-definite matrix. A pivot whose value times its expected sign is under its
 * threshold becomes that sign times its replacement or, if that is more, ten times its own
 * magnitude.
 */
public final class SparseLdl extends SparseFactor {
  /** Prepares for matrices with this lower triangle; each unknown's expected sign is 1 or -1. */
  public SparseLdl(
      Symbolic symbolic, SparseMatrix lowerPattern, byte[] signs, NativeSession session) {
    super(symbolic, requireLower(lowerPattern), 1, requireSigns(signs), session);
  }

  private static SparseMatrix requireLower(SparseMatrix pattern) {
    for (int column = 0; column < pattern.columns(); column++) {
      if (pattern.entries(column) > 0 && pattern.rowIndices()[pattern.starts()[column]] < column) {
        throw new IllegalArgumentException("column " + column + " has an entry above the diagonal");
      }
    }
    return pattern;
  }

  private static byte[] requireSigns(byte[] signs) {
    for (int k = 0; k < signs.length; k++) {
      if (Math.abs(signs[k]) != 1) {
        throw new IllegalArgumentException("sign " + k + " must be 1 or -1, not " + signs[k]);
      }
    }
    return signs;
  }
}
