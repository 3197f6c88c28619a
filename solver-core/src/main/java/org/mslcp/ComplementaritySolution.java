package org.mslcp;

import org.mslcp.internal.problem.Result;

/**
 * The outcome for a {@link ComplementarityProblem}, an {@link OperatorProblem} or a {@link
 * NonlinearProblem}.
 *
 * <p>With {@link Status#INFEASIBLE}, u = (x, y) is a certificate: x lies in the cone, −M'u lies in
 * the cone and is zero on the free unknowns, and q'u &lt; 0.
 */
public final class ComplementaritySolution extends Solution {
  ComplementaritySolution(Result result) {
    super(result);
  }

  /** Returns a copy of the unknowns in the cone. */
  public double[] x() {
    return unknowns().x();
  }

  /** Returns a copy of the cone's rows of M(x, y) + q; for a certificate, of −M'u. */
  public double[] s() {
    return result().slack().get();
  }

  /** Returns a copy of the free unknowns. */
  public double[] y() {
    return unknowns().y();
  }
}
