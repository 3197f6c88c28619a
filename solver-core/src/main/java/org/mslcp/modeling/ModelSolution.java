package org.mslcp.modeling;

import java.util.OptionalDouble;
import org.mslcp.ProgramSolution;
import org.mslcp.Status;
import org.mslcp.modeling.Quadratic.Square;

/** The outcome of solving a {@link Model}. Look at its {@link #status} before its values. */
public final class ModelSolution {
  private final Model model;
  private final int unknowns;
  private final int constraints;
  private final ProgramSolution solution;
  private final double[] x;
  private final double[] multipliers;

  ModelSolution(Model model, int unknowns, int constraints, ProgramSolution solution) {
    this.model = model;
    this.unknowns = unknowns;
    this.constraints = constraints;
    this.solution = solution;
    x = solution.x();
    multipliers = solution.multipliers();
  }

  /** Returns how the solve ended. */
  public Status status() {
    return solution.status();
  }

  /** Returns the objective's value; a certificate has none. */
  public OptionalDouble objective() {
    return solution.objective();
  }

  /** Returns the solution of {@link Model#program}, with its error, iterations, times and notes. */
  public ProgramSolution programSolution() {
    return solution;
  }

  /**
   * Returns the value of a variable or any other expression. With {@link Status#DUAL_INFEASIBLE} it
   * is the expression's change along the improving ray.
   *
   * @throws IllegalStateException with {@link Status#INFEASIBLE}, where there is no point
   */
  public Value value(Expression expression) {
    Checks.sameModel(model, Checks.present(expression, "expression").model(), "expression");
    return new Value(evaluated(expression, "expression"));
  }

  /**
   * Returns the value of a quadratic, such as one part of the objective.
   *
   * @throws IllegalStateException if the solution is a certificate
   */
  public double value(Quadratic quadratic) {
    Checks.sameModel(model, Checks.present(quadratic, "quadratic").model(), "quadratic");
    refuse(Status.DUAL_INFEASIBLE, "the model has an improving ray, and no optimal point");
    Expression sum = evaluated(quadratic.affine(), "quadratic");
    for (Square square : quadratic.squares()) {
      Expression base = evaluated(square.base(), "quadratic");
      Expression metric = square.metric();
      sum = sum.plus(base.dot(metric == null ? base : metric.times(base)).times(square.weight()));
    }
    return new Value(sum).scalar();
  }

  /**
   * Returns a constraint's multiplier, which has the shape of its sides; that of a norm constraint
   * is a scalar.
   *
   * <p>It is the rate at which the objective worsens as the constraint tightens, so it is
   * nonnegative for an inequality and positive semidefinite for a matrix inequality. For an
   * equation it is the rate at which the objective worsens as the right side grows. With {@link
   * Status#INFEASIBLE} the multipliers weight the constraints that contradict each other.
   *
   * @throws IllegalStateException with {@link Status#DUAL_INFEASIBLE}, where there are none
   */
  public Value multiplier(Constraint constraint) {
    if (Checks.present(constraint, "constraint").model() != model) {
      throw Checks.refusal("constraint", "belongs to another model");
    }
    if (constraint.number() >= constraints) {
      throw Checks.refusal("constraint", "was added after this solve");
    }
    refuse(Status.DUAL_INFEASIBLE, "the model has an improving ray, so it has no multipliers");
    return new Value(constraint.unpack(multipliers));
  }

  private Expression evaluated(Expression expression, String name) {
    refuse(Status.INFEASIBLE, "the model is infeasible, so its variables have no values");
    return new Expression(
        null, expression.shape(), expression.terms().map(term -> evaluated(term, name)));
  }

  private Term evaluated(Term term, String name) {
    if (term.isConstant()) {
      return term.times(status() == Status.DUAL_INFEASIBLE ? 0 : 1);
    }
    if (term.unknown() >= unknowns) {
      throw Checks.refusal(name, "has a variable that was added after this solve");
    }
    double value = x[term.unknown()];
    return new Term(
        term.row(), term.column(), Term.CONSTANT, value * term.real(), value * term.imaginary());
  }

  private void refuse(Status certificate, String cause) {
    if (status() == certificate) {
      throw new IllegalStateException(cause);
    }
  }

  @Override
  public String toString() {
    return solution.toString();
  }
}
