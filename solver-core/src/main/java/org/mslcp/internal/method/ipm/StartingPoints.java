package org.mslcp.internal.method.ipm;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.cone.Spectrum;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Point;

/** Starting points, for a model whose data has been equilibrated to size 1. */
final class StartingPoints {
  /**
   * While τ is held, x and s must start above the solution's, or steps stay short. On a sample of
   * SDPLIB, these multiples of e took the fewest iterations.
   */
  private static final double LARGE_X = 10;

  private static final double LARGE_S = 100;

  /**
   * After changes of 0.1% to 1% in 23 problems, this took 10% fewer iterations than ten times as
   * much.
   */
  private static final double PRODUCT_BY_RESIDUAL = 0.01;

  /** A guess that solves the problem still starts at this μ, where the Newton system is sound. */
  private static final double LEAST_PRODUCT = 1e-10;

  private static final double LARGEST_GUESS = 1e12;

  private StartingPoints() {}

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

  /**
   * The perfectly centred point that has the guess's x − s, where s = Mu + q: each eigenvalue d of
   * that difference is split into x − s = d and xs = μ. For μ = 0 this projects on the cones,
   * whatever the guess, and μ follows the residual of that projection, so a poor guess moves far
   * inside. Returns false if the guess is too large to compute with.
   */
  static boolean near(double[] guess, AffineModel model, Algebra algebra, Point point) {
    return near(guess, model, k -> 0, algebra, point);
  }

  /** Likewise where each eigenvalue's product should also have a weight. */
  static boolean near(
      double[] guess,
      AffineModel model,
      IntToDoubleFunction weights,
      Algebra algebra,
      Point point) {
    if (!(Vectors.largest(guess) < LARGEST_GUESS)) {
      return false;
    }
    Spectrum spectrum = difference(guess, model, algebra, point);
    split(spectrum, weights, algebra, point);
    point.updateResidual(model);
    double mu = Math.max(LEAST_PRODUCT, PRODUCT_BY_RESIDUAL * Vectors.largest(point.residual));
    split(spectrum, k -> mu + weights.applyAsDouble(k), algebra, point);
    return true;
  }

  /** The spectrum of x − s at u. It leaves the point with u's free unknowns, and τ held. */
  static Spectrum difference(double[] u, AffineModel model, Algebra algebra, Point point) {
    Vectors.copy(u, point.u);
    Arrays.fill(point.s, 0);
    point.tau = 1;
    point.kappa = 0;
    point.updateResidual(model);
    double[] difference = new double[point.s.length];
    Vectors.combine(1, u, -1, point.residual, difference);
    return algebra.decompose(difference);
  }

  /** Sets x and s to have this difference, and x∘s = μe. */
  static void split(Spectrum difference, double mu, Algebra algebra, Point point) {
    split(difference, k -> mu, algebra, point);
  }

  /** Likewise with a product for each eigenvalue. */
  static void split(
      Spectrum difference, IntToDoubleFunction products, Algebra algebra, Point point) {
    for (int sign = -1; sign <= 1; sign += 2) {
      double[] parts = Vectors.times(sign, difference.values());
      for (int k = 0; k < parts.length; k++) {
        double mu = products.applyAsDouble(k);
        double larger = (Math.abs(parts[k]) + Math.sqrt(parts[k] * parts[k] + 4 * mu)) / 2;
        parts[k] = parts[k] >= 0 ? larger : mu / larger;
      }
      algebra.compose(new Spectrum(parts, difference.frames()), sign > 0 ? point.u : point.s);
    }
  }

  /** A centred point whose x − s and μ are pseudo-random, over several orders of magnitude. */
  static void scattered(long seed, Algebra algebra, Point point) {
    Random random = new Random(seed);
    double size = Math.pow(10, 3 * random.nextDouble() - 1);
    multiples(algebra, 0, 0, point);
    Arrays.setAll(point.s, k -> 3 * size * random.nextGaussian());
    split(algebra.decompose(point.s), size * size, algebra, point);
  }
}
