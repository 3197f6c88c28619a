package org.mslcp.internal.model;

import org.mslcp.internal.matrix.Vectors;

/** An iterate of the homogeneous model of an arranged problem. It stands for (u, s)/τ. */
public final class Point {
  /** The unknowns: x in the cones, then the free ones. */
  public final double[] u;

  /** The slack of the cones' rows. */
  public final double[] s;

  /** r = Mu + qτ − (s, 0), as of the last {@link #updateResidual}. */
  public final double[] residual;

  public double tau = 1;
  public double kappa;

  /** x's, as of the last {@link #updateResidual}. */
  public double complementarity;

  public Point(AffineModel model) {
    u = new double[model.size()];
    s = new double[Block.coneDimension(model.blocks())];
    residual = new double[model.size()];
  }

  public void updateResidual(AffineModel model) {
    Vectors.scale(tau, model.offset(), residual);
    model.addProduct(u, residual);
    Vectors.addScaled(-1, s, residual);
    complementarity = Vectors.dot(u, s);
  }

  /** x's + τκ. */
  public double gap() {
    return complementarity + tau * kappa;
  }

  /**
   * Moves along a direction: the unknowns before {@code split} by one step, and the others and s by
   * another.
   */
  public void advance(Direction direction, int split, double xStep, double step) {
    for (int k = 0; k < split; k++) {
      u[k] += xStep * direction.u[k];
    }
    for (int k = split; k < u.length; k++) {
      u[k] += step * direction.u[k];
    }
    Vectors.addScaled(step, direction.s, s);
    tau += step * direction.tau;
    kappa += step * direction.kappa;
  }
}
