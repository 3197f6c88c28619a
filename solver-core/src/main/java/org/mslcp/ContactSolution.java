package org.mslcp;

import java.util.Arrays;
import org.mslcp.internal.problem.ContactForm;
import org.mslcp.internal.problem.Result;

/**
 * The outcome for a {@link ContactProblem}.
 *
 * <p>With {@link Status#INFEASIBLE}, the forces, body velocities and multipliers are a certificate
 * for the {@linkplain ContactProblem#complementarity relaxation}. Under Coulomb's law that status
 * does not occur.
 */
public final class ContactSolution extends Solution {
  private final ContactForm form;

  ContactSolution(Result result, ContactForm form) {
    super(result);
    this.form = form;
  }

  private int bodies() {
    return form.contacts().system().bodies();
  }

  private double[] point() {
    return form.whole(result().unknowns());
  }

  /** Returns a copy of the contact forces r. */
  public double[] forces() {
    return unknowns().x();
  }

  /** Returns a copy of the relative velocities u. */
  public double[] velocities() {
    return result().slack().get();
  }

  /** Returns a copy of v, which is empty for the local form. */
  public double[] bodyVelocities() {
    return Arrays.copyOf(unknowns().y(), bodies());
  }

  /** Returns a copy of the equations' multipliers l. */
  public double[] multipliers() {
    double[] both = unknowns().y();
    return Arrays.copyOfRange(both, bodies(), both.length);
  }

  /**
   * Returns how far the point is from obeying Coulomb's law, whichever law was asked for: the norm
   * of r − Π(r − û) and of the equations' residuals, over that of the loads. Π projects on the
   * friction cones, and û is u with μ‖u_T‖ added to its normal components. Forces are divided by
   * their contact's or body's mass, and bodies that nothing couples are each measured by
   * themselves: the worst counts.
   */
  public double coulombResidual() {
    return form.law() == FrictionLaw.COULOMB ? error() : form.contacts().error(point(), 0);
  }

  /**
   * Returns FCLIB's measure of the same, for comparison with other solvers: the norm of r − Π(r −
   * û) and of the equations' residuals as they are, over that of all constant terms. It adds forces
   * to velocities, so it changes with the units, and it sets no status.
   */
  public double fclibError() {
    return form.contacts().law(point()).fclibError();
  }
}
