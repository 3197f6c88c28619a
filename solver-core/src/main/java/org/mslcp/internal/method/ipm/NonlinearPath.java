package org.mslcp.internal.method.ipm;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mslcp.Phase;
import org.mslcp.StopReason;
import org.mslcp.internal.cone.Steps;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.NonlinearMap;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.newton.Accuracy;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.newton.NewtonSolver;
import org.mslcp.internal.newton.Strategies;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.newton.Workspace;

/**
 * Follows the central path of a nonlinear or weighted problem. Each iteration is a predictor and a
 * corrector on the tangent, aimed at x∘s = (w + μ)e, with a line search on F's own residual.
 */
public final class NonlinearPath extends InteriorPointMethod {
  /** It has stalled after so many iterations that do not shrink the merit by a tenth. */
  private static final int PATIENCE = 25;

  private static final int PATIENCE_IF_CONTENT = 2;

  private static final double SHORTEST_STEP = 1e-9;
  private static final double SUFFICIENT_DECREASE = 1e-2;

  /**
   * Beside their ratio at the start, μ may run ahead of the residual by this factor. Further ahead,
   * the point would reach the boundary before F has been resolved.
   */
  private static final double LEAD = 100;

  /** After the line search has had to shorten a step, μ falls to no less than this share. */
  private static final double CAUTIOUS_CENTRING = 0.3;

  /** A direction with an error this many times too large calls for a safer system. */
  private static final double INACCURATE = 100;

  /** A direction is poor if the boundary is this near. */
  private static final double SHORT_REACH = 0.1;

  /** A start that proves too small grows by this factor, up to so many times. */
  private static final double ENLARGEMENT = 100;

  private static final int MOST_ENLARGEMENTS = 4;

  /** Centring converges quadratically, so a step of this size beside √μ is the last. */
  private static final double LAST_CENTRING = 1e-2;

  private static final int MOST_CENTRING_STEPS = 8;

  private final NonlinearMap map;
  private final NonlinearStart starts;
  private final Point point;
  private final double[] weights;

  private final Remainders remainders;
  private final Direction affine;
  private final Direction direction;
  private @Nullable NewtonSolver newton;
  private AffineModel tangent;
  private int fallbacks;

  /** The residual's norm over μ at the start. */
  private double ratio;

  /** Takes the formulation of the tangent at a point of the map, in which F is defined. */
  public NonlinearPath(Formulation form, NonlinearMap map, double[] centre, Context context) {
    super(form, false, context);
    this.map = map;

    tangent = model;
    point = new Point(model);
    starts = new NonlinearStart(map, form, centre, point);
    weights = starts.weights;
    affine = new Direction(point.u.length, point.s.length);
    direction = new Direction(point.u.length, point.s.length);
    remainders = new Remainders(model, starts.bounds);
  }

  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    requireMemory();
    if (!moveTo(start)) {
      return StopReason.UNUSABLE_START;
    }
    double best = Double.POSITIVE_INFINITY;
    double step = 0;
    boolean shortened = false;
    int shortSteps = 0;
    double firstResidual = Vectors.norm(point.residual);
    double multiple = Vectors.largest(point.u, 0, point.s.length);
    int enlargements = start.kind() == Start.Kind.INTERIOR ? MOST_ENLARGEMENTS : 0;
    for (int idle = 0; ; idle++) {
      if (!scale()) {
        return StopReason.NUMERICAL_FAILURE;
      }
      double size = Math.max(1, Vectors.largest(tangent.offset()));
      double gap = point.gap() / (1 + Math.abs(Vectors.dot(tangent.offset(), point.u)));
      Optional<StopReason> stop =
          observer
              .offer(point.u, Vectors.largest(point.residual) / size, gap, Double.NaN, step)
              .or(budget::limitReached);
      if (stop.isPresent()) {
        return stop.get() == StopReason.CONVERGED ? recentre(budget, observer) : stop.get();
      }
      double merit = Vectors.norm(point.residual) + point.gap();
      idle = merit < 0.9 * best ? 0 : idle;
      best = idle == 0 ? merit : best;
      if (idle >= (observer.isContent() ? PATIENCE_IF_CONTENT : PATIENCE) || !(merit > 1e-100)) {
        return observer.isContent() ? recentre(budget, observer) : StopReason.SLOW_PROGRESS;
      }
      double longest = findDirection(shortened);
      if (!(longest > 0)) {
        return StopReason.FAILED_FACTORIZATION;
      }
      step = search(longest);
      if (step == 0) {
        return StopReason.SLOW_PROGRESS;
      }
      shortened = step < longest;
      shortSteps = longest < 2 * SHORT_REACH ? shortSteps + 1 : 0;
      // A start that is far smaller than the solution allows only short steps.
      if (shortSteps == 2
          && enlargements-- > 0
          && Vectors.norm(point.residual) > SHORT_REACH * firstResidual) {
        multiple = ENLARGEMENT * Math.max(multiple, Vectors.largest(point.u, 0, point.s.length));
        if (!startAt(multiple)) {
          return StopReason.UNUSABLE_START;
        }
        shortSteps = 0;
        best = Double.POSITIVE_INFINITY;
      }
    }
  }

  /**
   * On a curved cone, a point off the central path lies about √μ from the solution, and one on it
   * about μ. The centred point replaces the answer if it is no worse.
   */
  private StopReason recentre(Budget budget, Observer observer) {
    if (model.isPolyhedral() || model instanceof Program) {
      return StopReason.CONVERGED;
    }
    double mu = mean(point.u, point.s) / 2;
    double moved = Double.POSITIVE_INFINITY;
    for (int count = 0;
        moved > LAST_CENTRING * Math.sqrt(mu) && count < MOST_CENTRING_STEPS;
        count++) {
      if (budget.limitReached().isPresent() || !scale() || !newton().factor()) {
        break;
      }
      double reach = aimAt(mu, null);
      double step = search(reach > 1 / 0.99 ? 1 : 0.9 * reach);
      budget.count(Vectors.largest(point.residual), mu, step, Double.NaN);
      moved =
          step > 0
              ? Math.max(Vectors.largest(direction.scaledX), Vectors.largest(direction.scaledS))
              : 0;
    }
    observer.offerComplementary(point.u.clone());
    return StopReason.CONVERGED;
  }

  private boolean moveTo(Start start) {
    return switch (start.kind()) {
      case GUESS -> starts.nearCentre(workspace.algebra()) && begin();
      case SCATTERED -> starts.scattered(start.seed(), workspace.algebra()) && begin();
      default -> startAt(Math.pow(ENLARGEMENT, (double) start.seed()));
    };
  }

  private boolean startAt(double multiple) {
    return starts.atMultiple(multiple, workspace.algebra()) && begin();
  }

  private boolean begin() {
    if (value(point.u).filter(value -> linearize(point.u, value)).isEmpty()) {
      return false;
    }
    point.updateResidual(tangent);
    double mu = mean(point.u, point.s);
    ratio = mu > 0 ? Math.max(1, Vectors.norm(point.residual) / mu) : 1;
    return true;
  }

  private Optional<double[]> value(double[] u) {
    stopwatch.enter(Phase.ASSEMBLY);
    return map.value(form.restore(u.clone(), 1));
  }

  /** Moves to the tangent at a point, if there is one. */
  private boolean linearize(double[] u, double[] value) {
    if (map.isAffine()) {
      return true;
    }
    Optional<NonlinearMap.Tangent> next = map.tangent(form.restore(u.clone(), 1), value);
    if (next.isPresent()) {
      tangent = form.reapply(next.get().model());
      release();
    }
    return next.isPresent();
  }

  /** Scales the point, and makes its gap what x∘s still has to lose, which the systems go by. */
  private boolean scale() {
    point.updateResidual(tangent);
    if (!newton().scale()) {
      return false;
    }
    double[] products = new double[point.s.length];
    double[] identity = new double[products.length];
    workspace.algebra().product(newton().scaledPoint(), newton().scaledPoint(), products);
    workspace.algebra().identity(identity);
    point.complementarity = 0;
    for (int k = 0; k < products.length; k++) {
      point.complementarity +=
          weights[k] > 0
              ? Math.abs(products[k] - weights[k] * identity[k])
              : point.u[k] * point.s[k];
    }
    return true;
  }

  /** The Newton solver of the present tangent. All tangents share their analysis. */
  private NewtonSolver newton() {
    if (newton == null) {
      stopwatch.enter(Phase.ANALYSIS);
      Strategies own = new Strategies(tangent, false, workspace);
      Strategy chosen = own.cheapest();
      if (fallbacks > 0) {
        List<Function<Workspace, Strategy>> safer = own.safer(chosen);
        chosen =
            safer.isEmpty()
                ? chosen
                : safer.get(Math.min(fallbacks, safer.size()) - 1).apply(workspace);
      }
      newton = new NewtonSolver(tangent, chosen.create(workspace), point, stopwatch);
    }
    return newton;
  }

  /** The mean of the products x's that should vanish. */
  private double mean(double[] x, double[] s) {
    double sum = 0;
    for (int k = 0; k < s.length; k++) {
      sum += weights[k] > 0 ? 0 : x[k] * s[k];
    }
    return sum / Math.max(1, workspace.algebra().rank());
  }

  /** Returns the longest step to try, which is not positive if there is no direction. */
  private double findDirection(boolean cautious) {
    double longest = newton().factor() ? predictAndCorrect(cautious) : 0;
    if (!(longest > 0 && newton().excessError() < INACCURATE)
        && fallbacks < planner.safer(strategy).size()) {
      fallbacks++;
      release();
      return newton().scale() ? findDirection(cautious) : 0;
    }
    return longest;
  }

  private double predictAndCorrect(boolean cautious) {
    double[] lambda = newton().scaledPoint();
    newton().sketch(aim(0, null), affine);
    double reach = Math.min(1, boundary(affine));
    double[] x = new double[lambda.length];
    double[] s = new double[lambda.length];
    Vectors.combine(1, lambda, reach, affine.scaledX, x);
    Vectors.combine(1, lambda, reach, affine.scaledS, s);
    double mu = mean(point.u, point.s);
    double aimed = mu > 0 ? mu * Math.pow(Math.max(0, mean(x, s)) / mu, 3) : 0;
    if (!map.isAffine()) {
      aimed = Math.max(aimed, Vectors.norm(point.residual) / (LEAD * ratio));
      aimed = Math.max(aimed, cautious ? CAUTIOUS_CENTRING * mu : 0);
    }
    // The predictor's second-order term misleads where only little of that step can be taken.
    double boundary = aimAt(Math.min(mu, aimed), cautious || reach < SHORT_REACH ? null : affine);
    return Tuning.of(tangent).shorten(new Steps(boundary, boundary)).x;
  }

  private NewtonSolver.Aim aim(double mu, @Nullable Direction predictor) {
    double[] ofWeights = new double[point.s.length];
    newton().scaling().target(1, null, ofWeights);
    double[] target = new double[ofWeights.length];
    newton().scaling().target(mu, predictor, target);
    Vectors.addScaled(1, Vectors.multiply(weights, ofWeights), target);
    return new NewtonSolver.Aim(1, target, 0);
  }

  /**
   * Finds the direction toward x∘s = (w + μ)e, and returns the step to the boundary; 0 on failure.
   */
  private double aimAt(double mu, @Nullable Direction predictor) {
    NewtonSolver.Aim aim = aim(mu, predictor);
    newton().sketch(aim, direction);
    newton().finish(aim, Accuracy.STRICT, direction);
    return Double.isFinite(newton().excessError()) ? boundary(direction) : 0;
  }

  private double boundary(Direction along) {
    stopwatch.enter(Phase.STEP);
    Steps steps = new Steps(2, 2);
    newton().scaling().limitSteps(along, 1e-3, steps);
    return steps.shorter();
  }

  /** Halves the step until F is defined, and its residual falls or keeps pace with μ. */
  private double search(double longest) {
    double before = Vectors.norm(point.residual);
    double[] u = new double[point.u.length];
    double[] s = new double[point.s.length];
    for (double step = longest; step > SHORTEST_STEP; step /= 2) {
      Vectors.combine(1, point.u, step, direction.u, u);
      Vectors.combine(1, point.s, step, direction.s, s);
      double[] value = isInterior(u) && isInterior(s) ? value(u).orElse(null) : null;
      if (value == null) {
        continue;
      }
      double[] residual = form.applyToRows(value);
      Vectors.addScaled(-1, s, residual);
      remainders.absorb(u, s, residual, 1 - step, point.residual);
      double allowed = Math.max((1 - SUFFICIENT_DECREASE * step) * before, ratio * mean(u, s));
      if ((map.isAffine() || Vectors.norm(residual) <= allowed)
          && linearize(u, starts.bounds.length == 0 ? value : value(u).orElse(value))) {
        Vectors.copy(u, point.u);
        Vectors.copy(s, point.s);
        return step;
      }
    }
    return 0;
  }

  /** The boundary of a large matrix cone is only estimated. */
  private boolean isInterior(double[] element) {
    return !model.hasMatrixCones()
        || workspace.algebra().leastEigenvalue(element, Double.MIN_NORMAL) > 0;
  }

  @Override
  public void release() {
    if (newton != null) {
      newton.release();
      newton = null;
    }
    workspace.backend().release();
    workspace = workspace.context().workspace(tangent);
  }
}
