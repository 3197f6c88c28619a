package org.mslcp.internal.engine;

import java.util.Arrays;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.sparse.SparseLdl;
import org.mslcp.internal.sparse.Symbolic;

/** Refuses a nonconvex objective, of which a stationary point would be no optimum. */
final class Convexity {
  /** Data printed with a few digits makes a singular matrix indefinite by about this much. */
  private static final double ROUNDING = 1e-5;

  private Convexity() {}

  static void require(SparseMatrix p, NativeSession session) {
    if (!isDiagonallyDominant(p) && !hasPositivePivots(p, session)) {
      throw new IllegalArgumentException(
          "quadratic: the objective is not convex (or, for a maximum, not concave)");
    }
  }

  private static boolean isDiagonallyDominant(SparseMatrix p) {
    for (int j = 0; j < p.columns(); j++) {
      double excess = 0;
      for (int k = p.starts()[j]; k < p.starts()[j + 1]; k++) {
        excess += p.rowIndices()[k] == j ? p.values()[k] : -Math.abs(p.values()[k]);
      }
      if (excess < 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasPositivePivots(SparseMatrix p, NativeSession session) {
    Triplets shifted = new Triplets(p.entries());
    shifted.add(0, 0, 1, p.lowerTriangle());
    for (int j = 0; j < p.columns(); j++) {
      shifted.add(
          j,
          j,
          Vectors.largest(p.values(), p.starts()[j], p.starts()[j + 1]) > 0
              ? ROUNDING * p.get(j, j)
              : 1);
    }
    SparseMatrix lower = shifted.compress(p.rows(), p.columns());
    byte[] signs = new byte[p.rows()];
    double[] least = new double[p.rows()];
    double[] dropped = new double[p.rows()];
    Arrays.fill(signs, (byte) 1);
    Arrays.fill(least, Double.MIN_NORMAL);
    Arrays.fill(dropped, Double.MAX_VALUE);
    SparseLdl factor =
        new SparseLdl(Symbolic.analyse(lower, session.team()), lower, signs, session);
    int replaced = factor.factor(lower.values(), least, dropped);
    factor.free();
    return replaced == 0;
  }
}
