package org.mslcp.internal.method.ipm;

import java.util.Arrays;
import org.mslcp.internal.cone.Steps;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.Speeds;
import org.mslcp.internal.newton.Strategy;

/**
 * The constants of a step.
 *
 * @param leastShare how much of the way to the boundary a very short step goes
 * @param mostShare the same for a full step
 * @param exponent while τ is held, σ is the share of x's that the predictor would leave, to this
 *     power
 * @param comparesSteps whether unequal steps of x and s must leave a smaller gap than equal ones
 * @param correctorWorth how many times its predicted cost a centrality corrector may take
 */
record Tuning(
    double leastShare,
    double mostShare,
    int exponent,
    boolean comparesSteps,
    double correctorWorth) {
  /** Chosen by the iterations on a sample of SDPLIB. */
  private static final Tuning MATRIX_CONES = new Tuning(0.9, 0.99, 2, false, 1);

  /** Chosen likewise on Netlib and the DIMACS second-order programs. */
  private static final Tuning VECTOR_CONES = new Tuning(0.95, 0.995, 4, true, 4);

  /** A further centrality corrector pays each time a factorisation costs this many directions. */
  private static final double[] CORRECTOR_THRESHOLDS = {1.5, 4, 10, 30};

  /** These two save 4% of the iterations on Netlib and the Maros-Meszaros set. */
  private static final double CLOSEST = 1 - 1e-5;

  private static final double LEFT_OF_PREDICTOR = 0.03;

  static Tuning of(AffineModel model) {
    return model.hasMatrixCones() ? MATRIX_CONES : VECTOR_CONES;
  }

  /** The first corrector saves about 12% of the iterations, and three save 20%. */
  int correctors(Strategy.Cost cost, AffineModel model) {
    double corrector = cost.directionNanos(model);
    for (Block block : model.blocks()) {
      // On a matrix cone, a correction takes an eigen-decomposition.
      corrector +=
          block.isMatrix() ? Speeds.SHARED_FLOP * (20 * block.cube() + 1e4 * block.dimension()) : 0;
    }
    double ratio = correctorWorth * cost.nanos() / corrector;
    return (int) Arrays.stream(CORRECTOR_THRESHOLDS).filter(threshold -> ratio > threshold).count();
  }

  /**
   * The steps to take over half-lines alone, where the predictor has reached so far. As that tends
   * to 1 so may they, which makes the last iterations converge faster than linearly.
   */
  Steps shorten(Steps boundary, double predicted) {
    double share = Math.min(CLOSEST, 1 - LEFT_OF_PREDICTOR * (1 - predicted));
    return share > mostShare
        ? new Steps(Math.min(1, share * boundary.x), Math.min(1, share * boundary.s))
        : shorten(boundary);
  }

  /** The steps to take, given those to the boundary. */
  Steps shorten(Steps boundary) {
    double share = leastShare + (mostShare - leastShare) * Math.min(1, boundary.shorter());
    return new Steps(Math.min(1, share * boundary.x), Math.min(1, share * boundary.s));
  }
}
