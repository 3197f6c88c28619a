package org.mslcp;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * The outcome for a {@link ContactProblem}.
 *
 * <p>With {@link Status#INFEASIBLE}, the forces, body velocities and multipliers are a certificate
 * for the {@linkplain ContactProblem#complementarity relaxation}. Under Coulomb's law that status
 * does not occur.
 */
public final class ContactSolution extends Solution {
  private final Unknowns unknowns;
  private final int bodies;
  private final double[] velocities;
  private final double coulombResidual;
  private final DoubleSupplier fclibError;

  ContactSolution(
      Summary summary,
      Unknowns unknowns,
      int bodies,
      double[] velocities,
      double coulombResidual,
      DoubleSupplier fclibError) {
    super(summary);
    this.unknowns = unknowns;
    this.bodies = bodies;
    this.velocities = velocities;
    this.coulombResidual = coulombResidual;
    this.fclibError = fclibError;
  }

  /** Returns a copy of the contact forces r. */
  public double[] forces() {
    return unknowns.x();
  }

  /** Returns a copy of the relative velocities u. */
  public double[] velocities() {
    return velocities.clone();
  }

  /** Returns a copy of v, which is empty for the local form. */
  public double[] bodyVelocities() {
    return Arrays.copyOf(unknowns.y(), bodies);
  }

  /** Returns a copy of the equations' multipliers l. */
  public double[] multipliers() {
    double[] both = unknowns.y();
    return Arrays.copyOfRange(both, bodies, both.length);
  }

  /**
   * Returns how far the point is from obeying Coulomb's law, whichever law was asked for: the norm
   * of r − Π(r − û) and of the equations' residuals, over that of the loads. Π projects on the
   * friction cones, and û is u with μ‖u_T‖ added to its normal components. Forces are divided by
   * their contact's or body's mass, and bodies that nothing couples are each measured by
   * themselves: the worst counts.
   */
  public double coulombResidual() {
    return coulombResidual;
  }

  /**
   * Returns FCLIB's measure of the same, for comparison with other solvers: the norm of r − Π(r −
   * û) and of the equations' residuals as they are, over that of all constant terms. It adds forces
   * to velocities, so it changes with the units, and it sets no status.
   */
  public double fclibError() {
    return fclibError.getAsDouble();
  }

  @Override
  public Unknowns unknowns() {
    return unknowns;
  }
}
