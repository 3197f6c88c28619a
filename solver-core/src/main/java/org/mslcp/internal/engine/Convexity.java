package org.mslcp.internal.engine;

import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Tensor;

/** Refuses a nonconvex objective, of which a stationary point would be no optimum. */
final class Convexity {
  /** Data printed with a few digits makes a singular matrix indefinite by about this much. */
  private static final double ROUNDING = 1e-5;

  private Convexity() {}

  static void require(SparseMatrix p, Backend backend) {
    if (p.entries() == 0) {
      return;
    }
    Tensor matrix = backend.allocate(1, p.rows(), p.rows());
    Panel staged = backend.stage(matrix);
    for (int j = 0; j < p.rows(); j++) {
      for (int k = p.starts()[j]; k < p.starts()[j + 1]; k++) {
        staged.set(p.rowIndices()[k], j, p.values()[k]);
      }
      staged.set(j, j, staged.get(j, j) * (1 + ROUNDING) + Double.MIN_NORMAL);
    }
    backend.commit(matrix);
    if (!backend.cholesky(matrix)) {
      throw new IllegalArgumentException(
          "quadratic: the objective is not convex (or, for a maximum, not concave)");
    }
  }
}
