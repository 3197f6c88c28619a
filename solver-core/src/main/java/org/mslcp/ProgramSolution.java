package org.mslcp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.boundary.Resources;
import org.mslcp.internal.matrix.Factor;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.problem.ProgramParts;
import org.mslcp.internal.problem.Result;
import org.mslcp.internal.problem.RowLimits;

/**
 * The outcome for a {@link ConicProgram}.
 *
 * <p>Multipliers z belong to the minimisation form, with the objective negated if the program
 * maximises: Px + c = A'z, with z in the cones and free on equations. With {@link
 * Status#INFEASIBLE}, x is zero and z is a certificate: A'z = 0 and b'z &lt; 0. With {@link
 * Status#DUAL_INFEASIBLE}, z is zero and x is a ray: Ax in the cones, Px = 0 and c'x &lt; 0.
 */
public final class ProgramSolution extends Solution {
  private final ProgramParts parts;

  ProgramSolution(Result result, ProgramParts parts) {
    super(result);
    this.parts = parts;
  }

  private Answer dual() {
    return result().unknowns().second();
  }

  private double[] coordinates(int first, int last) {
    return Resources.guarded(() -> dual().coordinates(result().unknowns().blocks(), first, last));
  }

  /** Returns a copy of the unknowns. */
  public double[] x() {
    return unknowns().x();
  }

  /**
   * Returns a copy of the multipliers z, one for each row of A. Any {@link #factor} is multiplied
   * out.
   */
  public double[] multipliers() {
    return unknowns().y();
  }

  /** Returns those of one cone, by its place in the program's list. */
  public double[] multipliers(int cone) {
    Arguments.index(cone, result().unknowns().blocks().size(), "cone");
    return coordinates(cone, cone + 1);
  }

  /**
   * Returns a multiplier for each row of the builder's {@linkplain ConicProgram.Builder#limits
   * limits}: positive at the lower limit, and negative at the upper one. OSQP's have the opposite
   * sign.
   */
  public double[] limitMultipliers() {
    return multipliers(parts.limits(), parts.blocks().size());
  }

  /**
   * Returns likewise one for each of the builder's {@linkplain ConicProgram.Builder#bounds bounds}.
   */
  public double[] boundMultipliers() {
    return multipliers(parts.bounds(), parts.blocks().size() + parts.limits().cones().size());
  }

  private double[] multipliers(RowLimits limits, int firstCone) {
    return limits.multipliers(
        coordinates(firstCone, firstCone + limits.cones().size()),
        0,
        new double[limits.matrix().rows()]);
  }

  /**
   * Returns vectors v whose products vv' add up to a semidefinite cone's multiplier, if {@link
   * Algorithm#LOW_RANK} has found it so. They are the columns of R in RR'.
   *
   * @param cone its place in the program's list
   */
  public Optional<double[][]> factor(int cone) {
    Arguments.index(cone, result().unknowns().blocks().size(), "cone");
    return Optional.ofNullable(dual().factors().get(cone)).map(Factor::columns);
  }

  /** Returns the places of the cones that have a {@link #factor}, in ascending order. */
  public List<Integer> factoredCones() {
    return List.copyOf(dual().factors().keySet());
  }

  /** Returns a copy of Ax + b; for a certificate, of Ax. */
  public double[] slack() {
    return Resources.guarded(result().slack());
  }

  /** Returns the objective at x, with its sense and constant; a certificate has none. */
  public OptionalDouble objective() {
    return result().objective();
  }

  /**
   * Returns the proof of a face, if Ax + b or a ray's Ax lies in the cones only there. Each column
   * is a step d, with c'd = 0 and Pd = 0. On the rows and columns of the cones that earlier steps
   * have left, Ad is definite where it is not zero; so all multipliers are zero there, and those
   * are removed too. A point has a face only if the program {@linkplain ConicProgram.Declared
   * declares} its multipliers.
   */
  public Optional<Matrix> face() {
    return unknowns().face();
  }
}
