package org.mslcp;

import java.util.OptionalDouble;

/**
 * The outcome for a {@link ConicProgram}.
 *
 * <p>Multipliers z belong to the minimisation form, with the objective negated if the program
 * maximises: Px + c = A'z, with z in the cones and free on equations. With {@link
 * Status#INFEASIBLE}, x is zero and z is a certificate: A'z = 0 and b'z &lt; 0. With {@link
 * Status#DUAL_INFEASIBLE}, z is zero and x is a ray: Ax in the cones, Px = 0 and c'x &lt; 0.
 */
public final class ProgramSolution extends Solution {
  private final double[] x;
  private final double[] multipliers;
  private final double[] slack;
  private final OptionalDouble objective;

  ProgramSolution(
      Summary summary, double[] x, double[] multipliers, double[] slack, OptionalDouble objective) {
    super(summary);
    this.x = x;
    this.multipliers = multipliers;
    this.slack = slack;
    this.objective = objective;
  }

  /** Returns a copy of the unknowns. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the multipliers z, one for each row of A. */
  public double[] multipliers() {
    return multipliers.clone();
  }

  /** Returns a copy of Ax + b; for a certificate, of Ax. */
  public double[] slack() {
    return slack.clone();
  }

  /** Returns the objective at x, with its sense and constant; a certificate has none. */
  public OptionalDouble objective() {
    return objective;
  }

  @Override
  public Unknowns unknowns() {
    return new Unknowns(x, multipliers);
  }
}
