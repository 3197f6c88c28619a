package org.mslcp;

import java.util.function.Supplier;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.problem.DifferentiableForm;
import org.mslcp.internal.solve.Sensitivity;

/**
 * The derivatives of a {@link PreparedSolver}'s last solution with respect to its problem's data.
 * Each costs one solve with a factorisation at the solution. They can be used until that solver
 * solves again or closes.
 */
public final class Derivatives {
  /** Runs native work on the solver, if it still holds this solution. */
  interface Access {
    double[] call(Supplier<double[]> work);
  }

  private final DifferentiableForm form;
  private final double[] solution;
  private final Sensitivity sensitivity;
  private final Access access;
  private final Scope scope;

  /** Where derivatives are given. */
  enum Scope {
    REGULAR,
    CONSISTENT,
    EVERYWHERE
  }

  Derivatives(
      DifferentiableForm form,
      double[] solution,
      Sensitivity sensitivity,
      Access access,
      Scope scope) {
    this.form = form;
    this.solution = solution;
    this.sensitivity = sensitivity;
    this.access = access;
    this.scope = scope;
  }

  /** Returns whether the derivatives exist. */
  public Differentiability differentiability() {
    return sensitivity.regularity();
  }

  /**
   * Returns derivatives that are also given where the solution has none: they are then those of a
   * point on the central path close to it. At a kink they lie between the one-sided ones; along a
   * set of solutions they are huge.
   */
  public Derivatives smoothed() {
    return new Derivatives(form, solution, sensitivity, access, Scope.EVERYWHERE);
  }

  /**
   * Returns derivatives that are also given at a {@link Differentiability#SINGULAR} solution, as
   * far as they exist, as for x where an active constraint is stated twice. {@link #forward} then
   * throws if the change pulls dependent constraints apart, and {@link #adjoint} if the function
   * differs among the solutions. A derivative exists where both succeed.
   */
  public Derivatives partial() {
    return new Derivatives(form, solution, sensitivity, access, Scope.CONSISTENT);
  }

  /**
   * Returns how fast the unknowns change as the data changes in a direction.
   *
   * @throws IllegalStateException if the solution is not differentiable, or is no longer the
   *     solver's last
   */
  public Unknowns forward(Perturbation change) {
    double[] rows = form.rowChange(Arguments.present(change, "change").change(), solution);
    return new Unknowns(form.unknowns(solve(() -> sensitivity.forward(rows))));
  }

  /**
   * Returns the gradient of a function of the unknowns with respect to all the data.
   *
   * @param weights the function's gradient with respect to the unknowns
   * @throws IllegalStateException as {@link #forward} does
   */
  public Gradient adjoint(Unknowns weights) {
    double[] vector = form.vector(Arguments.present(weights, "weights").values());
    return new Gradient(form.gradient(solve(() -> sensitivity.adjoint(vector)), solution));
  }

  private double[] solve(Supplier<double[]> work) {
    boolean tested = scope == Scope.CONSISTENT && differentiability() == Differentiability.SINGULAR;
    if (tested
        || scope == Scope.EVERYWHERE
        || differentiability() == Differentiability.DIFFERENTIABLE) {
      double[] result =
          access.call(
              () -> {
                double[] found = work.get();
                return !tested || sensitivity.wasConsistent() ? found : new double[] {Double.NaN};
              });
      if (Double.isFinite(Vectors.largest(result))) {
        return result;
      }
    }
    throw new IllegalStateException(
        "the solution is not differentiable: "
            + (differentiability() == Differentiability.NOT_STRICTLY_COMPLEMENTARY
                ? "it is not strictly complementary"
                : "the linearised problem is singular, so the solution may not be unique"));
  }
}
