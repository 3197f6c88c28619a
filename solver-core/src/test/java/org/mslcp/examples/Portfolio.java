package org.mslcp.examples;

import static org.mslcp.modeling.Expression.constant;

import java.util.Locale;
import org.mslcp.Status;
import org.mslcp.modeling.Constraint;
import org.mslcp.modeling.Expression;
import org.mslcp.modeling.Model;
import org.mslcp.modeling.ModelSolution;
import org.mslcp.modeling.Quadratic;

/** Markowitz's portfolio: the least variance that earns a required return, without short sales. */
public final class Portfolio {
  private Portfolio() {}

  /** The marginal variance is the cost of requiring one more unit of return. */
  record Choice(Status status, double[] weights, double variance, double marginalVariance) {}

  static Choice choose(double[] returns, double[][] covariance, double requiredReturn) {
    Model model = Model.create();
    Expression weights = model.vector(returns.length);
    model.atLeast(weights, 0);
    model.equal(weights.sum(), 1);
    Constraint earnings = model.atLeast(constant(returns).dot(weights), requiredReturn);
    model.minimize(Quadratic.form(weights, constant(covariance)));

    ModelSolution solution = model.solve();
    return new Choice(
        solution.status(),
        solution.value(weights).vector(),
        solution.objective().orElseThrow(),
        solution.multiplier(earnings).scalar());
  }

  public static void main(String[] arguments) {
    double[] returns = {2, 4, 6};
    double[][] covariance = {{1, 0, 0}, {0, 4, 1}, {0, 1, 9}};
    Choice choice = choose(returns, covariance, 4);
    System.out.printf(
        Locale.ROOT,
        "%s: hold %.3f, %.3f and %.3f, with variance %.3f; more return costs %.3f a point%n",
        choice.status(),
        choice.weights()[0],
        choice.weights()[1],
        choice.weights()[2],
        choice.variance(),
        choice.marginalVariance());
  }
}
