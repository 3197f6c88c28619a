package org.mslcp.internal.method;

import org.mslcp.internal.model.Point;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.cone.Centrality;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.cone.Steps;
import org.mslcp.internal.newton.NewtonSolver;
import org.mslcp.internal.model.Stopwatch.Stage;
import org.mslcp.internal.newton.NewtonSolver.Aim;

/** Finds one step of Mehrotra's method: predictor, corrector, and Gondzio's centrality correctors. */
final class Stepper {
  static double P(String n, double d) { return PredictorCorrector.P(n, d); }
  static final Aim AFFINE = new Aim(1, null, 0);

  /** A step goes between these shares of the way to the boundary: the more, the longer it is. */
  private static final double LEAST_SHARE = P("f0", 0.9);

  private static final double MOST_SHARE = P("f1", 0.99);

  /** With the boundary this far away a full step is taken, so it need not be found beyond. */
  private static final double FAR = 1.02;

  private static final double PREDICTOR_ACCURACY = 2e-2;
  private static final double STEP_ACCURACY = 2e-3;

  /** Centrality correctors bring products within these factors of their mean. */
  private static final double LOW = P("low", 0.2);

  private static final double HIGH = P("high", 5);
  private static final double SIG = P("sig", 1), HOPE = P("hope", 1.5), PLUS = P("plus", 0.1), CEN = P("cen", 1), ENOUGH = P("enough", 0.97), EXPO = P("expo", 2), ETA = P("eta", 1);

  static final double CAREFUL = P("careful", 2);
private final Point point;
  private final int rank;
  private final boolean separable;
  private final Stopwatch stopwatch;
  private final double[] target;
  private double[] correction = {};
  private Direction direction;
  private Direction trial;
  private NewtonSolver newton;
  private int correctors;

  /** Whether the factor is poor enough that even directions for judging must be refined. */
  private boolean careful;

  /** {@code separable} says that x and s may take steps of different lengths while τ is held. */
  Stepper(Point point, int rank, boolean separable, NewtonSolver newton, Stopwatch stopwatch) {
    this.point = point;
    this.rank = rank;
    this.separable = separable;
    this.newton = newton;
    this.stopwatch = stopwatch;
    target = new double[point.s.length];
    direction = new Direction(point.u.length, target.length);
    trial = new Direction(point.u.length, target.length);
  }

  /** Sets the solver to use from now on, and the most centrality correctors for a step. */
  void use(NewtonSolver solver, int mostCorrectors) {
    newton = solver;
    correctors = mostCorrectors;
    careful = false;
    if (correctors > 0 && correction.length != target.length) {
      correction = new double[target.length];
    }
  }

  Direction direction() {
    return direction;
  }

  /** Makes the predictor the direction, for a factored system. */
  void predict() {
    newton.sketch(AFFINE, direction);
    newton.finish(AFFINE, direction);
  }

  /** Finds the direction for a factored system, and returns the steps to take along it. */
  Steps findStep() {
    boolean held = point.kappa == 0;
    Steps affine = explore(AFFINE, trial, PREDICTOR_ACCURACY);
    double sigma = held ? centringWhileHeld(affine) : Math.pow(1 - Math.min(1, affine.shorter()), 3);
    double mean = point.gap() / Math.max(1, held ? rank : rank + 1);
    stopwatch.enter(Stage.SOLVE);
    newton.scaling().target(sigma * mean, trial, target);
    Aim aim = new Aim(held ? 1 - sigma * (1 - ETA) : 1 - sigma, target, sigma * mean - trial.tau * trial.kappa);
    Steps boundary = explore(aim, direction, STEP_ACCURACY);
    int count = 0;
    for (; count < correctors && boundary.shorter() < ENOUGH; count++) {
      Aim further = recentre(aim, boundary, sigma, mean);
      Steps longer = explore(further, trial, STEP_ACCURACY);
      if (!(longer.x + longer.s > 1.01 * (boundary.x + boundary.s) && longer.shorter() >= 0.9 * boundary.shorter())) {
        break;
      }
      Direction spare = direction;
      direction = trial;
      trial = spare;
      aim = further;
      boundary = longer;
    }
    if (!careful && newton.finish(aim, direction)) {
      boundary = boundary(direction, STEP_ACCURACY);
    }
    careful = newton.refinementSteps() > CAREFUL;
    if (PredictorCorrector.TRACE) System.out.printf("   aff %.2f %.2f bound %.3f %.3f corr %d ref %d excess %.1e tau %.1e kappa %.1e mu %.1e", affine.x, affine.s, boundary.x, boundary.s, count, newton.refinementSteps(), newton.excessError(), point.tau, point.kappa, mean);
    double share = LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * Math.min(1, boundary.shorter());
    return new Steps(Math.min(1, share * boundary.x), Math.min(1, share * boundary.s));
  }

  /** The share of x's that the predictor would leave, to a power that grows with its step. */
  private double centringWhileHeld(Steps affine) {
    double x = Math.min(1, affine.x);
    double s = Math.min(1, affine.s);
    double gap = point.complementarity;
    double byX = newton.scaling().pairWithSlack(trial.scaledX);
    double left = gap + x * byX - s * (gap + byX) + x * s * newton.scaling().pair(trial);
    double shorter = Math.min(x, s);
    return left > 0 ? Math.pow(Math.min(1, left / gap), SIG == 1 ? Math.max(1, 3 * shorter * shorter) : EXPO) : 0;
  }

  /** Adds to the target what would keep the products together after somewhat longer steps. */
  private Aim recentre(Aim aim, Steps boundary, double sigma, double mean) {
    Steps hoped = new Steps(Math.min(1, HOPE * boundary.x + PLUS), Math.min(1, HOPE * boundary.s + PLUS));
    double centre = mean * (sigma + CEN * (1 - sigma) * (1 - (hoped.x + hoped.s) / 2));
    newton.scaling().correctCentrality(direction, hoped, LOW * centre, HIGH * centre, correction);
    Vectors.addScaled(1, correction, target);
    double product = (point.tau + hoped.x * direction.tau) * (point.kappa + hoped.x * direction.kappa);
    return new Aim(aim.eta(), target, aim.targetTau() + Centrality.correction(product, LOW * centre, HIGH * centre));
  }

  /** Finds a direction well enough to return the steps to the boundary along it. */
  private Steps explore(Aim aim, Direction out, double accuracy) {
    newton.sketch(aim, out);
    if (careful) {
      newton.finish(aim, out);
    }
    return boundary(out, accuracy);
  }

  private Steps boundary(Direction along, double accuracy) {
    stopwatch.enter(Stage.STEP);
    double longest = FAR / MOST_SHARE;
    longest = along.tau < 0 ? Math.min(longest, -point.tau / along.tau) : longest;
    longest = along.kappa < 0 ? Math.min(longest, -point.kappa / along.kappa) : longest;
    Steps steps = new Steps(longest, longest);
    newton.scaling().limitSteps(along, accuracy, steps);
    return separable && point.kappa == 0 ? steps : new Steps(steps.shorter(), steps.shorter());
  }
}
