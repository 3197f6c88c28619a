package org.mslcp.internal.method;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.cone.Centrality;
import org.mslcp.internal.cone.Steps;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.ConicModel;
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
  private static final double LONGEST_STEP = 1.12;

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

  static final double FREEZE = P("freeze", 1e-2), SIG = P("sig", 0), ETA = P("eta", 1);
  private final Steps taken = new Steps(0);
  private @Nullable Point saved;
  private boolean mayFreeze = true;
  private int split;

  public void run(Observer observer) {
    workshop.algebra().identity(point.u);
    workshop.algebra().identity(point.s);
    point.kappa = 1;
    iterate(observer);
  }

  public boolean resume(Observer observer) {
    if (saved == null) return false;
    saved.copyTo(point);
    saved = null;
    split = 0;
    if (TRACE) System.out.println("resume");
    iterate(observer);
    return true;
  }

  private void iterate(Observer observer) {
    point.updateResidual(model);
    taken.x = taken.s = 0;
    while (observer.shouldContinue(point, taken.shorter()) && enterInterior()) {
      if (mayFreeze
          && Vectors.largest(point.residual) < FREEZE * point.tau
          && point.kappa < point.tau * P("kt", 1e-2)) {
        mayFreeze = false;
        saved = new Point(model);
        point.copyTo(saved);
        point.kappa = 0;
        split =
            model instanceof ConicModel program && program.p().entries() == 0 && P("split", 1) > 0
                ? program.rows()
                : 0;
        if (TRACE) System.out.println("freeze");
      }
      boolean found = findStep();
      while (!(found && newton.excessError() < UNSAFE_ERROR) && !strategies.isEmpty()) {
        newton = nextSolver();
        found = newton.scale() && findStep();
      }
      if (!found) {
        return;
      }
      point.advance(direction, split, taken.x, taken.s);
      stopwatch.enter(Stage.CHECK);
      point.updateResidual(model);
    }
  }

  private NewtonSolver nextSolver() {
    stopwatch.enter(Stage.ANALYSIS);
    if (TRACE) System.out.println("strategy " + strategies.peekFirst().name());
    careful = false;
    return new NewtonSolver(model, strategies.removeFirst().create(workshop), point, stopwatch);
  }

  /** Scales the point, first taking back part of the last step if that went too far. */
  private boolean enterInterior() {
    for (int attempt = 0; !newton.scale(); attempt++) {
      if (attempt == RETREATS) {
        return false;
      }
      if (TRACE) System.out.println("retreat");
      point.advance(direction, split, (RETREAT - 1) * taken.x, (RETREAT - 1) * taken.s);
      point.updateResidual(model);
      taken.x *= RETREAT;
      taken.s *= RETREAT;
    }
    return true;
  }

  private double gapAfter(Direction d, Steps steps, double targetSum) {
    double a = Math.min(1, steps.x), b = Math.min(1, steps.s);
    double xPart = newton.scaling().pairWithSlack(d.scaledX);
    double sPart = newton.scaling().pairWithSlack(d.scaledS);
    return point.complementarity
        + a * xPart
        + b * sPart
        + a * b * newton.scaling().pair(d)
        + (point.tau + a * d.tau) * (point.kappa + a * d.kappa);
  }

  private boolean findStep() {
    if (!newton.factor()) {
      return false;
    }
    boolean frozen = point.kappa == 0;
    Steps affine = explore(AFFINE, trial, PREDICTOR_ACCURACY);
    double affineStep = Math.min(1, affine.shorter());
    double ratio =
        frozen
            ? Math.min(1, Math.max(0, gapAfter(trial, affine, 0) / point.gap()))
            : 1 - affineStep;
    double sigma =
        Math.pow(
            ratio,
            SIG == 1 ? Math.max(1, 3 * affineStep * affineStep) : frozen ? P("fexpo", 3) : EXPO);
    double mean = point.gap() / (rank + (frozen ? 0 : 1));
    double mu = sigma * mean;
    stopwatch.enter(Stage.SOLVE);
    newton.scaling().target(mu, trial, target);
    Aim aim =
        new Aim(frozen ? 1 - sigma * (1 - ETA) : 1 - sigma, target, mu - trial.tau * trial.kappa);
    Steps boundary = explore(aim, direction, STEP_ACCURACY);
    int k = 0;
    for (; k < correctors && boundary.shorter() < 0.97; k++) {
      Steps hoped = new Steps(0);
      hoped.x = Math.min(1, P("hope", 1.5) * boundary.x + 0.1);
      hoped.s = Math.min(1, P("hope", 1.5) * boundary.s + 0.1);
      double centre = mu + (1 - (hoped.x + hoped.s) / 2) * (1 - sigma) * mean * P("cen", 1);
      newton.scaling().correctCentrality(direction, hoped, LOW * centre, HIGH * centre, correction);
      Vectors.addScaled(1, correction, target);
      double product =
          (point.tau + hoped.x * direction.tau) * (point.kappa + hoped.x * direction.kappa);
      Aim further =
          new Aim(
              aim.eta(),
              target,
              aim.targetTau() + Centrality.correction(product, LOW * centre, HIGH * centre));
      Steps longer = explore(further, trial, STEP_ACCURACY);
      if (!(longer.x + longer.s > 1.01 * (boundary.x + boundary.s))) {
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
          "   aff %.2f %.2f bound %.3f %.3f corr %d ref %d excess %.1e tau %.1e kappa %.1e mu %.1e",
          affine.x,
          affine.s,
          boundary.x,
          boundary.s,
          k,
          newton.refinementSteps(),
          newton.excessError(),
          point.tau,
          point.kappa,
          point.gap() / (rank + 1));
    double fraction = F0 + F1 * Math.min(1, boundary.shorter());
    taken.x = Math.min(1, fraction * boundary.x);
    taken.s = Math.min(1, fraction * boundary.s);
    return taken.shorter() > 0;
  }

  /** Finds a direction well enough to return the step to the boundary along it. */
  private Steps explore(Aim aim, Direction out, double accuracy) {
    newton.sketch(aim, out);
    if (careful) {
      newton.finish(aim, out);
    }
    return boundary(out, accuracy);
  }

  private Steps boundary(Direction along, double accuracy) {
    stopwatch.enter(Stage.STEP);
    if (!Double.isFinite(along.tau + along.kappa)) {
      return new Steps(0);
    }
    double longest = LONGEST_STEP;
    longest = along.tau < 0 ? Math.min(longest, -point.tau / along.tau) : longest;
    longest = along.kappa < 0 ? Math.min(longest, -point.kappa / along.kappa) : longest;
    Steps steps = new Steps(longest);
    newton.scaling().limitSteps(along, accuracy, steps);
    return split > 0 ? steps : new Steps(steps.shorter());
  }
}
