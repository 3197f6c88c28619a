package org.mslcp.internal.presolve;

import org.mslcp.internal.model.AffineModel;

/** One step of presolve. It knows only the model that it was given. */
public interface Reduction {
  AffineModel reduced();

  /**
   * The given model's u for one of the reduced model. The argument may be overwritten or returned.
   *
   * @param tau 1 for a point, and 0 for a ray, which no constant shifts
   */
  double[] restore(double[] u, double tau);

  /**
   * The given model's objective where the reduced program's, without any constant, has this value.
   */
  default double objective(double reducedObjective) {
    return reducedObjective;
  }
}
