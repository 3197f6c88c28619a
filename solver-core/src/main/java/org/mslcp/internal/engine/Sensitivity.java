package org.mslcp.internal.engine;

import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Linearization;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Facilities;

/** A {@link Linearization} in the terms of the model as it was given. */
public final class Sensitivity {
  private final Presolved form;
  private final Linearization linearization;

  /** Linearises at a solution, with the workspace that its solve has left. */
  public Sensitivity(
      Model model,
      double[] solution,
      Retained retained,
      Facilities facilities,
      Stopwatch stopwatch) {
    Rig rig = retained.rig(model, made -> new Rig(made, true, facilities, stopwatch));
    form = rig.form();
    linearization = rig.method().linearize(form.apply(solution));
  }

  public Linearization.Regularity regularity() {
    return linearization.regularity();
  }

  /** The change of u for a change of the rows Mu + q at fixed u. */
  public double[] forward(double[] rows) {
    return Vectors.times(-1, form.restore(linearization.solve(form.applyToRows(rows)), 0));
  }

  /**
   * The gradient of weights'u with respect to those rows. The two scalings are each other's
   * transposes.
   */
  public double[] adjoint(double[] weights) {
    return Vectors.times(
        -1, form.restore(linearization.solveTransposed(form.applyToRows(weights)), 0));
  }
}
