package org.mslcp.examples;

import static org.mslcp.modeling.Expression.constant;
import static org.mslcp.modeling.Expression.identity;

import java.util.Locale;
import java.util.Optional;
import org.mslcp.Status;
import org.mslcp.modeling.Expression;
import org.mslcp.modeling.Model;
import org.mslcp.modeling.ModelSolution;

/**
 * Proves dx/dt = Ax stable by a matrix P ⪰ 0 with A'P + PA ⪯ −I. The P of least trace solves
 * Lyapunov's equation A'P + PA = −I.
 */
public final class Lyapunov {
  private Lyapunov() {}

  /** Returns P, or nothing if the system is not asymptotically stable. */
  static Optional<double[][]> proof(double[][] dynamics) {
    Expression a = constant(dynamics);

    Model model = Model.create();
    Expression p = model.symmetric(a.rows());
    Expression growth = a.transpose().times(p).plus(p.times(a));
    model.semidefinite(p);
    model.semidefinite(growth.times(-1).minus(identity(a.rows())));
    model.minimize(p.trace());

    ModelSolution solution = model.solve();
    if (solution.status() == Status.INFEASIBLE) {
      return Optional.empty();
    }
    if (solution.status() != Status.SOLVED) {
      throw new IllegalStateException("undecided: " + solution);
    }
    return Optional.of(solution.value(p).matrix());
  }

  public static void main(String[] arguments) {
    System.out.println("The damped oscillator is stable, as this P shows:");
    for (double[] row : proof(new double[][] {{0, 1}, {-2, -3}}).orElseThrow()) {
      System.out.printf(Locale.ROOT, "%8.3f%8.3f%n", row[0], row[1]);
    }
  }
}
