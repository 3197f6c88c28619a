package org.mslcp.internal.model;

import org.mslcp.internal.matrix.Vectors;

/** A search direction, with its cone parts also in the scaling's own coordinates. */
public final class Direction {
  /** Δu = (Δx, Δy). */
  public final double[] u;

  /** Δs. */
  public final double[] s;

  /** W⁻¹Δx. */
  public final double[] scaledX;

  /** VΔs. */
  public final double[] scaledS;

  public double tau;
  public double kappa;

  public Direction(int size, int coneDimension) {
    u = new double[size];
    s = new double[coneDimension];
    scaledX = new double[coneDimension];
    scaledS = new double[coneDimension];
  }

  public void addScaled(double alpha, Direction other) {
    Vectors.addScaled(alpha, other.u, u);
    Vectors.addScaled(alpha, other.s, s);
    Vectors.addScaled(alpha, other.scaledX, scaledX);
    Vectors.addScaled(alpha, other.scaledS, scaledS);
    tau += alpha * other.tau;
    kappa += alpha * other.kappa;
  }
}
