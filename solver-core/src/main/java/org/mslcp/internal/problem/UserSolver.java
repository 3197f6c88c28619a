package org.mslcp.internal.problem;

import java.util.function.Supplier;
import org.mslcp.ConeVector;
import org.mslcp.Operator;
import org.mslcp.OperatorProblem;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.LinearMap;
import org.mslcp.internal.model.ShiftedSolver;

/** A user's resolvent or preconditioner, which has passed a random test. */
final class UserSolver implements ShiftedSolver {
  /** An iterative solver that is this accurate serves as an exact one. */
  private static final double TEST_TOLERANCE = 1e-6;

  private final OperatorProblem.Resolvent resolvent;
  private final boolean exact;
  private final UserFunction function;

  UserSolver(
      OperatorProblem.Resolvent resolvent,
      boolean exact,
      Supplier<ConeVector> vectors,
      LinearMap map) {
    this.resolvent = resolvent;
    this.exact = exact;
    function = new UserFunction(exact ? "resolvent: it" : "preconditioner: it", vectors);
    double[] v = function.random(3);
    double[] image = new double[v.length];
    map.addProduct(false, 1, v, image, 0);
    double shift = Vectors.norm(image) > 0 ? Vectors.norm(image) / Vectors.norm(v) : 1;
    double[] z = function.requireLinear(at(shift), v, TEST_TOLERANCE);
    if (exact) {
      Vectors.combine(shift, z, -1, v, image);
      map.addProduct(false, 1, z, image, 0);
      function.require(
          Vectors.norm(image),
          Vectors.norm(v),
          TEST_TOLERANCE,
          "does not solve (shift + M)z = v, and can only be a preconditioner: a random v is missed");
    }
  }

  private Operator.Function at(double shift) {
    return (v, solution) -> resolvent.solve(shift, v, solution);
  }

  @Override
  public void solve(double shift, double[] vector) {
    Vectors.copy(function.apply(at(shift), vector, 0), vector);
  }

  @Override
  public boolean isExact() {
    return exact;
  }
}
