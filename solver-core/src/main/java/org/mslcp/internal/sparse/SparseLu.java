package org.mslcp.internal.sparse;

import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * LU, without row exchanges, of a matrix whose symmetric part is positive definite. A pivot whose
 * magnitude is under its threshold becomes its replacement with its own sign; zero is positive.
 */
public final class SparseLu extends SparseFactor {
  /** Prepares for matrices with this pattern, which need not be symmetric. */
  public SparseLu(Symbolic symbolic, SparseMatrix pattern, NativeSession session) {
    super(symbolic, pattern, 2, Pivots.eitherSign(symbolic.size()), session);
  }
}
