package org.mslcp;

import org.mslcp.internal.problem.Result;

/**
 * The outcome for a {@link BoxProblem}.
 *
 * <p>With {@link Status#INFEASIBLE}, z is a certificate: a direction in which the box is unbounded,
 * and along which z'(Mp + q) is negative for every p in the box.
 */
public final class BoxSolution extends Solution {
  BoxSolution(Result result) {
    super(result);
  }

  /** Returns a copy of the unknowns. */
  public double[] z() {
    return unknowns().x();
  }

  /** Returns a copy of Mz + q; for a certificate, of −M'z. */
  public double[] w() {
    return result().slack().get();
  }
}
