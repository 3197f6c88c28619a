package org.mslcp.internal.check;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.sparse.ScalarFactor;

/**
 * Tests a P whose values are overwritten from time to time, without allocating after the first
 * time.
 */
public final class Convexity {
  private final SparseMatrix p;
  private @Nullable SparseMatrix lower;
  private @Nullable ScalarFactor factor;

  public Convexity(SparseMatrix p) {
    this.p = p;
  }

  /**
   * Whether it passes the test of {@link Definiteness#requireConvex}. False may also mean that P is
   * too dense to tell.
   */
  public boolean isEvident() {
    if (Definiteness.isDiagonallyDominant(p)) {
      return true;
    }
    if (lower == null) {
      lower = Definiteness.shiftedTriangle(p);
      factor = ScalarFactor.of(lower, true).orElse(null);
    }
    double largest = p.largest();
    for (int j = 0; j < p.columns(); j++) {
      int from = p.seek(j + 1, j);
      lower.values()[lower.starts()[j]] = p.get(j, j) + Definiteness.shift(p, j, largest);
      System.arraycopy(
          p.values(), from, lower.values(), lower.starts()[j] + 1, p.starts()[j + 1] - from);
    }
    if (factor == null) {
      return false;
    }
    factor.invalidate();
    return factor.factor(lower.values()) && factor.isPositive();
  }
}
