package org.mslcp;

/**
 * The outcome for a {@link BoxProblem}.
 *
 * <p>With {@link Status#INFEASIBLE}, z is a certificate: a direction in which the box is unbounded,
 * and along which z'(Mp + q) is negative for every p in the box.
 */
public final class BoxSolution extends Solution {
  private final double[] z;
  private final double[] w;

  BoxSolution(Summary summary, double[] z, double[] w) {
    super(summary);
    this.z = z;
    this.w = w;
  }

  /** Returns a copy of the unknowns. */
  public double[] z() {
    return z.clone();
  }

  /** Returns a copy of Mz + q; for a certificate, of −M'z. */
  public double[] w() {
    return w.clone();
  }

  @Override
  public Unknowns unknowns() {
    return new Unknowns(z, new double[0]);
  }
}
