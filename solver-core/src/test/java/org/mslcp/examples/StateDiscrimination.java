package org.mslcp.examples;

import static org.mslcp.modeling.Expression.complex;
import static org.mslcp.modeling.Expression.constant;

import java.util.Locale;
import org.mslcp.modeling.Expression;
import org.mslcp.modeling.Model;
import org.mslcp.modeling.ModelSolution;

/**
 * The measurement that most often names a quantum state correctly. For two pure states ψ and φ with
 * priors p and q, Helstrom's bound on its success is (1 + √(1 − 4pq|⟨ψ, φ⟩|²))/2.
 */
public final class StateDiscrimination {
  private StateDiscrimination() {}

  /** The states are unit vectors. The objective is the probability of success. */
  static ModelSolution bestMeasurement(double[] priors, Expression... states) {
    int levels = states[0].rows();

    Model model = Model.create();
    Expression total = Expression.zeros(levels, levels);
    Expression success = constant(0);
    for (int k = 0; k < states.length; k++) {
      Expression density = states[k].times(states[k].adjoint());
      Expression effect = model.hermitian(levels);
      model.semidefinite(effect);
      total = total.plus(effect);
      success = success.plus(density.dot(effect).times(priors[k]));
    }
    model.equal(total, Expression.identity(levels));
    model.maximize(success);
    return model.solve();
  }

  public static void main(String[] arguments) {
    Expression plus = constant(1, 1).times(Math.sqrt(0.5));
    Expression circular = complex(constant(1, 0), constant(0, 1)).times(Math.sqrt(0.5));
    ModelSolution solution = bestMeasurement(new double[] {0.5, 0.5}, plus, circular);
    System.out.printf(
        Locale.ROOT,
        "%s: the best measurement succeeds with probability %.4f%n",
        solution.status(),
        solution.objective().orElseThrow());
  }
}
