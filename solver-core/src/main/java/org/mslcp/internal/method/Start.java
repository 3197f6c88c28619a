package org.mslcp.internal.method;

import java.util.Arrays;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Point;

/** Starting points, for a model whose data has been equilibrated to size 1. */
final class Start {
  /**
   * While τ is held, x and s must start above the solution's, or steps stay short. On a sample of
   * SDPLIB, these multiples of e took the fewest iterations.
   */
  private static final double LARGE_X = 10;

  private static final double LARGE_S = 100;

  private Start() {}

  /** x = s = e and τ = κ = 1, on the central path of the homogeneous model. */
  static void central(Algebra algebra, Point point) {
    multiples(algebra, 1, 1, point);
    point.kappa = 1;
  }

  /** Large multiples of e, with τ held. It keeps s as sparse as the data. */
  static void large(Algebra algebra, Point point) {
    multiples(algebra, LARGE_X, LARGE_S, point);
  }

  static void multiples(Algebra algebra, double x, double s, Point point) {
    Arrays.fill(point.u, 0);
    algebra.identity(point.s);
    Vectors.addScaled(x, point.s, point.u);
    Vectors.scale(s, point.s, point.s);
    point.tau = 1;
    point.kappa = 0;
  }

  /** Mehrotra's rule: moves a point that solves the linear equations well into the interior. */
  static void shiftInside(Algebra algebra, Point point) {
    double[] e = new double[point.s.length];
    algebra.identity(e);
    Vectors.addScaled(-1.5 * algebra.leastEigenvalue(point.u, 0), e, point.u);
    Vectors.addScaled(-1.5 * algebra.leastEigenvalue(point.s, 0), e, point.s);
    double product = Vectors.dot(point.u, point.s) / 2;
    double xShift = product / Vectors.dot(e, point.s);
    double sShift = product / Vectors.dot(e, point.u);
    // The data has size 1, and so at least has each shift; that also covers a product of zero.
    Vectors.addScaled(xShift > 1 ? xShift : 1, e, point.u);
    Vectors.addScaled(sShift > 1 ? sShift : 1, e, point.s);
  }
}
