package org.mslcp.internal.method;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.mslcp.internal.cone.Centrality;
import org.mslcp.internal.cone.Steps;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.model.Stopwatch.Stage;
import org.mslcp.internal.newton.NewtonSolver;
import org.mslcp.internal.newton.NewtonSolver.Aim;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.newton.Workshop;

/** Mehrotra's predictor-corrector method on the homogeneous model, from the cone's identity. */
public final class PredictorCorrector {
  static double P(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }

  static final boolean TRACE = Boolean.getBoolean("trace");
  private static final Aim AFFINE = new Aim(1, null, 0);

  /** Steps beyond this are never taken, so the boundary need not be found beyond it. */
  private static final double LONGEST_STEP = 1.02;

  private static final double PREDICTOR_ACCURACY = 2e-2;
  private static final double STEP_ACCURACY = 2e-3;

  /** When an estimated step proves to leave the cone, it shrinks by this factor, a few times. */
  private static final double RETREAT = 0.8;

  private static final int RETREATS = 10;

  /** A direction with this many times the harmless error calls for a safer strategy. */
  private static final double UNSAFE_ERROR = P("unsafe", 100);

  private static final double F0 = P("f0", 0.9),
      F1 = P("f1", 0.09),
      EXPO = P("expo", 3),
      LOW = P("low", 0.2),
      HIGH = P("high", 5);

  private final Model model;
  private final Workshop workshop;
  private final Stopwatch stopwatch;
  private final Deque<Strategy> strategies;
  private final Point point;
  private final double[] target;
  private final int rank;
  private NewtonSolver newton;
  private Direction direction;
  private Direction trial;
  private int correctors = Integer.getInteger("corr", 0);
  private final double[] correction;

  /** Whether the factor is poor enough that even directions for judging must be refined. */
  private boolean careful;

  /** Prepares the method on an arranged model, with strategies from the cheapest to the safest. */
  public PredictorCorrector(
      Model model, List<Strategy> strategies, Workshop workshop, Stopwatch stopwatch) {
    this.model = model;
    this.workshop = workshop;
    this.stopwatch = stopwatch;
    this.strategies = new ArrayDeque<>(strategies);
    point = new Point(model);
    rank = workshop.algebra().rank();
    target = new double[point.s.length];
    correction = new double[correctors > 0 ? point.s.length : 0];
    direction = new Direction(model.size(), target.length);
    trial = new Direction(model.size(), target.length);
    newton = nextSolver();
  }

  /** Iterates until the observer is content or no step can be taken. */
  public void run(Observer observer) {
    workshop.algebra().identity(point.u);
    workshop.algebra().identity(point.s);
    point.kappa = 1;
    point.updateResidual(model);
    double step = 0;
    while (observer.shouldContinue(point, step) && enterInterior(step)) {
      step = findStep();
      while (!(step > 0 && newton.excessError() < UNSAFE_ERROR) && !strategies.isEmpty()) {
        newton = nextSolver();
        step = newton.scale() ? findStep() : 0;
      }
      if (!(step > 0)) {
        return;
      }
      point.advance(direction, step);
      stopwatch.enter(Stage.CHECK);
      point.updateResidual(model);
    }
  }

  private NewtonSolver nextSolver() {
    stopwatch.enter(Stage.ANALYSIS);
    if (TRACE) System.out.println("strategy " + strategies.peekFirst().name());
    careful = false;
    return new NewtonSolver(
        model, strategies.removeFirst().create(workshop), point, true, stopwatch);
  }

  /** Scales the point, first taking back part of the last step if that went too far. */
  private boolean enterInterior(double lastStep) {
    double step = lastStep;
    for (int attempt = 0; !newton.scale(); attempt++) {
      if (attempt == RETREATS) {
        return false;
      }
      if (TRACE) System.out.println("retreat");
      point.advance(direction, (RETREAT - 1) * step);
      point.updateResidual(model);
      step *= RETREAT;
    }
    return true;
  }

  /** Finds the direction, and returns the step to take along it: not positive on failure. */
  private double findStep() {
    if (!newton.factor()) {
      return 0;
    }
    double affineStep = Math.min(1, explore(AFFINE, trial, PREDICTOR_ACCURACY));
    double sigma = Math.pow(1 - affineStep, EXPO);
    double mu = sigma * point.gap() / (rank + 1);
    stopwatch.enter(Stage.SOLVE);
    newton.scaling().target(mu, trial, target);
    Aim aim = new Aim(1 - sigma, target, mu - trial.tau * trial.kappa);
    double boundary = explore(aim, direction, STEP_ACCURACY);
    int k = 0;
    for (; k < correctors && boundary < 0.97; k++) {
      double hoped = Math.min(1, P("hope", 1.5) * boundary + 0.1);
      double centre = mu + (1 - hoped) * (1 - sigma) * point.gap() / (rank + 1) * P("cen", 1);
      newton
          .scaling()
          .correctCentrality(direction, new Steps(hoped), LOW * centre, HIGH * centre, correction);
      Vectors.addScaled(1, correction, target);
      double product =
          (point.tau + hoped * direction.tau) * (point.kappa + hoped * direction.kappa);
      Aim further =
          new Aim(
              aim.eta(),
              target,
              aim.targetTau() + Centrality.correction(product, LOW * centre, HIGH * centre));
      double longer = explore(further, trial, STEP_ACCURACY);
      if (!(longer > 1.01 * boundary)) {
        break;
      }
      Direction swap = direction;
      direction = trial;
      trial = swap;
      aim = further;
      boundary = longer;
    }
    if (!careful && newton.finish(aim, direction)) {
      boundary = boundary(direction, STEP_ACCURACY);
    }
    careful = newton.refinementSteps() > 1;
    stopwatch.enter(Stage.STEP);
    if (TRACE)
      System.out.printf(
          "   aff %.3f bound %.3f corr %d ref %d excess %.1e tau %.1e kappa %.1e mu %.1e%n",
          affineStep,
          boundary,
          k,
          newton.refinementSteps(),
          newton.excessError(),
          point.tau,
          point.kappa,
          point.gap() / (rank + 1));
    return Math.min(1, boundary * (F0 + F1 * Math.min(1, boundary)));
  }

  /** Finds a direction well enough to return the step to the boundary along it. */
  private double explore(Aim aim, Direction out, double accuracy) {
    newton.sketch(aim, out);
    if (careful) {
      newton.finish(aim, out);
    }
    return boundary(out, accuracy);
  }

  private double boundary(Direction along, double accuracy) {
    stopwatch.enter(Stage.STEP);
    if (!Double.isFinite(along.tau + along.kappa)) {
      return 0;
    }
    double longest = LONGEST_STEP;
    longest = along.tau < 0 ? Math.min(longest, -point.tau / along.tau) : longest;
    longest = along.kappa < 0 ? Math.min(longest, -point.kappa / along.kappa) : longest;
    Steps steps = new Steps(longest);
    newton.scaling().limitSteps(along, accuracy, steps);
    if (TRACE) System.out.printf("   [%.2f %.2f]", steps.x, steps.s);
    return steps.shorter();
  }
}
