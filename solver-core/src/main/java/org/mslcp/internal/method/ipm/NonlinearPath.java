package org.mslcp.internal.method.ipm;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Phase;
import org.mslcp.StopReason;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.formulation.NonlinearTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.MethodType;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Setup;
import org.mslcp.internal.method.StallDetector;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.NonlinearMap;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.newton.Accuracy;
import org.mslcp.internal.newton.Context;

/**
 * Follows the central path of a nonlinear or weighted problem. Each iteration is Mehrotra's step on
 * the tangent, aimed at x∘s = (w + μ)e, with a line search on F's own residual.
 */
public final class NonlinearPath extends InteriorPointMethod {
  public static final MethodType TYPE =
      new MethodType() {
        @Override
        public Optional<String> objection(Task task) {
          return task instanceof NonlinearTask
              ? Optional.empty()
              : Optional.of("it takes only a nonlinear problem");
        }

        @Override
        public Method create(Setup setup) {
          NonlinearTask task = (NonlinearTask) setup.task();
          return new NonlinearPath(
              setup.form(),
              task.map(),
              task.near(setup.guess() == null ? null : setup.guess().u()),
              setup.context());
        }
      };

  /** It has stalled after so many iterations that do not shrink the merit by a tenth. */
  private static final int PATIENCE = 25;

  /** Where the merit falls for ever, products of such small numbers would soon underflow. */
  private static final double LEAST_MERIT = 1e-100;

  /** The line search ends here, after thirty halvings, since the tangent then says nothing of F. */
  private static final double SHORTEST_STEP = 1e-9;

  /** Armijo's share of the fall that the tangent predicts. */
  private static final double SUFFICIENT_DECREASE = 1e-2;

  /**
   * Beside their ratio at the start, μ may run ahead of the residual by this factor. Further ahead,
   * the point would reach the boundary before F has been resolved.
   */
  private static final double LEAD = 100;

  /** After the line search has had to shorten a step, μ falls to no less than this share. */
  private static final double CAUTIOUS_CENTRING = 0.3;

  /**
   * A start is far smaller than the solution if the boundary twice in a row allows only this step,
   * while this share of its residual is left.
   */
  private static final double BLOCKED_STEP = 0.2;

  private static final double UNRESOLVED_SHARE = 0.1;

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
  private @Nullable Stepper stepper;
  private AffineModel tangent;

  /** The residual's norm at the latest start, and that over μ. */
  private double firstResidual;

  private double ratio;

  /** Takes the formulation of the tangent at a point of the map, in which F is defined. */
  public NonlinearPath(Formulation form, NonlinearMap map, double[] centre, Context context) {
    super(form, false, context);
    this.map = map;

    tangent = model;
    point = new Point(model);
    starts = new NonlinearStart(map, form, centre, point);
    weights = starts.weights;
    remainders = new Remainders(model, starts.bounds);
  }

  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    if (!moveTo(start)) {
      return StopReason.UNUSABLE_START;
    }
    StallDetector stalls = new StallDetector();
    double step = 0;
    boolean shortened = false;
    int shortSteps = 0;
    int blockedSteps = 0;

    double multiple = Vectors.largest(point.u, 0, point.s.length);
    int enlargements = start.kind() == Start.Kind.INTERIOR ? MOST_ENLARGEMENTS : 0;
    while (true) {
      if (!scale()) {
        return StopReason.NUMERICAL_FAILURE;
      }
      Optional<StopReason> stop = offer(step, observer).or(budget::limitReached);
      if (stop.isPresent()) {
        return stop.get() == StopReason.CONVERGED ? recentre(budget, observer) : stop.get();
      }
      double merit = Vectors.norm(point.residual) + point.gap();
      stalls.count(merit, StallDetector.LOWER_BY_A_TENTH);
      if (stalls.isStalled(observer.isContent() ? PathStoppingRule.CONTENT : PATIENCE)
          || (start.kind() == Start.Kind.GUESS
              && shortSteps >= PathStoppingRule.SHORT_STEPS_FROM_GUESS)
          || !(merit > LEAST_MERIT)) {
        return observer.isContent() ? recentre(budget, observer) : StopReason.SLOW_PROGRESS;
      }

      double longest = stepper().findStep(Accuracy.STRICT, 0, leastMu(shortened)).shorter();
      if (!(longest > 0)) {
        return stepper().failure();
      }
      step = search(longest);
      if (step == 0) {
        return StopReason.SLOW_PROGRESS;
      }
      shortened = step < longest;
      shortSteps = step < PathStoppingRule.SHORT_STEP ? shortSteps + 1 : 0;
      blockedSteps = longest < BLOCKED_STEP ? blockedSteps + 1 : 0;
      if (blockedSteps == 2
          && enlargements-- > 0
          && Vectors.norm(point.residual) > UNRESOLVED_SHARE * firstResidual) {
        multiple = ENLARGEMENT * Math.max(multiple, Vectors.largest(point.u, 0, point.s.length));
        if (!startAt(multiple)) {
          return StopReason.UNUSABLE_START;
        }

        blockedSteps = 0;
        stalls = new StallDetector();
      }
    }
  }

  private Optional<StopReason> offer(double step, Observer observer) {
    double size = Math.max(1, Vectors.largest(tangent.offset()));
    double gap = point.gap() / (1 + Math.abs(Vectors.dot(tangent.offset(), point.u)));
    return observer.offer(point.u, Vectors.largest(point.residual) / size, gap, Double.NaN, step);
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
      if (budget.limitReached().isPresent() || !scale()) {
        break;
      }
      double reach = stepper().centre(mu);
      Direction direction = stepper().direction();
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
      case GUESS -> starts.nearCentre(algebra()) && begin();
      case SCATTERED -> starts.scattered(start.seed(), algebra()) && begin();
      default -> startAt(Math.pow(ENLARGEMENT, (double) start.seed()));
    };
  }

  private boolean startAt(double multiple) {
    return starts.atMultiple(multiple, algebra()) && begin();
  }

  private boolean begin() {
    if (value(point.u).filter(value -> linearize(point.u, value)).isEmpty()) {
      return false;
    }
    point.updateResidual(tangent);
    double mu = mean(point.u, point.s);
    firstResidual = Vectors.norm(point.residual);
    ratio = mu > 0 ? Math.max(1, firstResidual / mu) : 1;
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
      stepper().system().adopt(tangent);
    }
    return next.isPresent();
  }

  /** Scales the point, and makes its gap what x∘s still has to lose, which the systems go by. */
  private boolean scale() {
    point.updateResidual(tangent);
    if (!stepper().newton().scale()) {
      return false;
    }
    double[] products = new double[point.s.length];
    double[] identity = new double[products.length];
    algebra().product(stepper().newton().scaledPoint(), stepper().newton().scaledPoint(), products);
    algebra().identity(identity);
    point.complementarity = 0;
    for (int k = 0; k < products.length; k++) {
      point.complementarity +=
          weights[k] > 0
              ? Math.abs(products[k] - weights[k] * identity[k])
              : point.u[k] * point.s[k];
    }
    return true;
  }

  private Stepper stepper() {
    if (stepper == null) {
      requireMemory();
      boolean weighted = map.isWeighted();
      stepper =
          new Stepper(this, Tuning.ofTangent(model, weighted), point, weighted ? weights : null);
    }
    return stepper;
  }

  private Algebra algebra() {
    return stepper().system().algebra();
  }

  /** The mean of the products x's that should vanish. */
  private double mean(double[] x, double[] s) {
    double sum = 0;
    for (int k = 0; k < s.length; k++) {
      sum += weights[k] > 0 ? 0 : x[k] * s[k];
    }
    return sum / Math.max(1, algebra().rank());
  }

  /** Keeps μ from running ahead of F's residual, of which the tangent knows nothing. */
  private double leastMu(boolean shortened) {
    if (map.isAffine()) {
      return 0;
    }
    double mu = mean(point.u, point.s);
    double behind = Vectors.norm(point.residual) / (LEAD * ratio);
    return Math.min(mu, Math.max(behind, shortened ? CAUTIOUS_CENTRING * mu : 0));
  }

  /** Halves the step until F is defined, and its residual falls or keeps pace with μ. */
  private double search(double longest) {
    Direction direction = stepper().direction();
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
    return !model.hasMatrixCones() || algebra().leastEigenvalue(element, Double.MIN_NORMAL) > 0;
  }

  @Override
  public void release() {
    if (stepper != null) {
      stepper.system().release();
      stepper = null;
    }
    workspace.backend().release();
  }
}
