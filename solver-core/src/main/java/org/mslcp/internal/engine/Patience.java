package org.mslcp.internal.engine;

import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Point;

/** Decides that the predictor-corrector method has stopped making progress. */
final class Patience {
  /** Iterations without progress that end a solve; fewer once a usable point is in hand. */
  private static final int FAR = Integer.getInteger("far", 30);

  private static final int NEAR = Integer.getInteger("near", 8);
  private static final double USABLE_ERROR = 1e-5;
  private static final double PROGRESS = 0.9;

  /** Steps this short, a few times in a row, mean that the point is jammed. */
  private static final double JAMMED_STEP = 1e-3;

  private static final int JAMMED_STEPS = 5;

  /** By this x's + τκ, which starts at the rank plus one, rounding decides everything. */
  private static final double LEAST_GAP = 1e-40;

  private double bestMerit = Double.POSITIVE_INFINITY;
  private double bestRatio = 1;
  private int idle, iterations, shortSteps; double markedResidual, markedGap, firstGap = Double.POSITIVE_INFINITY;
  private int jammed;

  /** Takes a measure of the iterate's error, and returns whether to give up. */
  boolean exhausted(Point point, double step, double merit) {
    idle++;
    if (merit < PROGRESS * bestMerit) {
      bestMerit = merit;
      idle = 0;
    }
    if (point.kappa > 0 && point.tau < PROGRESS * bestRatio * point.kappa) {
      bestRatio = point.tau / point.kappa;
      idle = 0;
    }
    jammed = step < JAMMED_STEP ? jammed + 1 : 0;
    if (point.kappa == 0) {
      iterations++;
      double residual = Vectors.largest(point.residual);
      if (residual < 0.5 * markedResidual || point.complementarity < 0.5 * markedGap && residual <= markedResidual * 1e-3) { }
      firstGap = Math.min(firstGap, point.complementarity);
      shortSteps = step < 0.1 ? shortSteps + 1 : 0;
      if (shortSteps > Integer.getInteger("short", 10) || point.complementarity > 1e6 * firstGap || idle >= (bestMerit < USABLE_ERROR ? 4 : 15) || iterations > 110) return true;
    }
    return idle >= (bestMerit < USABLE_ERROR ? NEAR : FAR)
        || jammed > JAMMED_STEPS
        || !(point.gap() > LEAST_GAP);
  }
}
