package org.mslcp.internal.presolve;

import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.GeneralModel;

/**
 * Moves the origin of the free unknowns near a point. What is left of the constants is then about
 * as large as that point's error, so a further solve resolves what was lost in their rounding.
 */
public final class Recentring implements Reduction {
  /**
   * The origin has so many bits of the point. The rest keeps the constants of binding rows from
   * vanishing, which would leave the solve without a scale.
   */
  private static final int BITS = 18;

  private final double[] origin;
  private final double objective;
  private final AffineModel reduced;

  public Recentring(AffineModel model, double[] point) {
    boolean[] movable = model.movableUnknowns();
    origin = new double[movable.length];
    for (int k = 0; k < origin.length; k++) {
      double grid = Math.scalb(1.0, Math.getExponent(point[k]) - BITS);
      origin[k] = movable[k] && grid > 0 ? grid * Math.rint(point[k] / grid) : 0;
    }
    double[] offset = model.exactRows(origin);
    if (model instanceof ConicModel program) {
      reduced = new ConicModel(model.blocks(), program.a(), program.p(), offset);
      objective = program.linearCost(origin) + program.curvature(origin) / 2;
    } else {
      reduced = new GeneralModel(model.blocks(), model.matrix(), offset);
      objective = 0;
    }
  }

  @Override
  public AffineModel reduced() {
    return reduced;
  }

  @Override
  public double[] restore(double[] u, double tau) {
    Vectors.addScaled(tau, origin, u);
    return u;
  }

  @Override
  public double objective(double reducedObjective) {
    return objective + reducedObjective;
  }
}
