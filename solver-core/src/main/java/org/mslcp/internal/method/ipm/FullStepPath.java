package org.mslcp.internal.method.ipm;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Phase;
import org.mslcp.StopReason;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.cone.Steps;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Accuracy;
import org.mslcp.internal.newton.NewtonSolver;
import org.mslcp.internal.newton.NewtonSolver.Aim;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.newton.Workspace;

/**
 * The iterates of {@link FullStep}: from a strictly feasible point with δ = ‖e − v²‖ ≤ 1/2, take a
 * full Nesterov-Todd step toward μ and then lower μ by the factor 1 − θ, with θ = 1/(6√r). That
 * order is the one that its Lemma 4.13 covers.
 */
final class FullStepPath {
  private static final double PROXIMITY_BOUND = 0.5;

  /** The share of the way to the boundary that a damped step goes, before the method proper. */
  private static final double DAMPING = 0.7;

  static final int MAX_DAMPED_STEPS = 300;

  /** Damped steps this short mean that the point is jammed against the boundary. */
  private static final double JAMMED_STEP = 1e-8;

  /** The first x and s, as multiples of e. Far from the boundary, infeasible steps are longer. */
  private static final double START_SIZE = 10;

  /** No larger fall of x's can be resolved; this also keeps the bound finite if ε underflows. */
  private static final double MOST_REDUCTION = 1e60;

  /** Without cones, so many steps make up for the regularisation of a singular matrix. */
  private static final int EQUATION_STEPS = 3;

  private final AffineModel model;
  private final Algebra algebra;
  private final Stopwatch stopwatch;
  private final Point point;
  private final NewtonSolver newton;
  private final Direction direction;
  private final double[] target;
  private final double[] spare;

  /** Receives each point, and may give a reason to stop. */
  interface Visitor {
    Optional<StopReason> visit(Point point, double step);
  }

  /** Prepares the method on an arranged model; the strategy must keep the Nesterov-Todd scaling. */
  FullStepPath(AffineModel model, Strategy strategy, Workspace workspace, Stopwatch stopwatch) {
    this.model = model;
    this.stopwatch = stopwatch;
    algebra = workspace.algebra();
    point = new Point(model);
    newton = new NewtonSolver(model, strategy.create(workspace), point, stopwatch);
    direction = new Direction(model.size(), algebra.dimension());
    target = new double[algebra.dimension()];
    spare = new double[algebra.dimension()];
  }

  /**
   * Reaches a centred start from the given strictly feasible u or, without one, from anywhere.
   * Returns why it could not, if it could not.
   */
  Optional<StopReason> findStart(double @Nullable [] given, Visitor visitor) {
    if (given == null) {
      StartingPoints.multiples(algebra, START_SIZE, START_SIZE, point);
    } else {
      Vectors.copy(given, point.u);
      point.updateResidual(model);
      Vectors.copy(point.residual, point.s);
    }
    point.updateResidual(model);
    double mu = meanProduct();
    boolean feasible = given != null;
    double step = 0;
    for (int count = 0; ; count++) {
      Optional<StopReason> stop = visitor.visit(point, step);
      if (stop.isPresent()) {
        return stop;
      }
      if (count == MAX_DAMPED_STEPS || !newton.scale()) {
        return Optional.of(StopReason.NO_INTERIOR_POINT);
      }
      if (feasible && proximity(meanProduct()) <= PROXIMITY_BOUND) {
        return Optional.empty();
      }
      step = aimAt(mu) ? dampedStep() : 0;
      if (!(step > JAMMED_STEP)) {
        return Optional.of(StopReason.NO_INTERIOR_POINT);
      }
      feasible |= step == 1 && newton.excessError() <= 1;
      advance(step);
    }
  }

  /** Lemma 4.15: the most iterations from the centred start to tr(x∘s) ≤ ε. */
  int iterationBound(double epsilon) {
    double reduction = Math.min(MOST_REDUCTION, point.complementarity / epsilon);
    double bound = Math.ceil(6 * Math.sqrt(algebra.rank()) * Math.log(reduction));
    return bound > EQUATION_STEPS ? (int) bound : EQUATION_STEPS;
  }

  /** Takes full steps from the centred start, until the visitor is content or rounding wins. */
  StopReason follow(Visitor visitor) {
    double theta = 1 / (6 * Math.sqrt(Math.max(1, algebra.rank())));
    double mu = meanProduct();
    for (int count = 0; algebra.rank() > 0 || count < EQUATION_STEPS; count++) {
      if (!aimAt(mu)) {
        return StopReason.FAILED_FACTORIZATION;
      }
      advance(1);
      mu *= 1 - theta;
      Optional<StopReason> stop = visitor.visit(point, 1);
      if (stop.isPresent() || !newton.scale()) {
        return stop.orElse(StopReason.NUMERICAL_FAILURE);
      }
    }
    return StopReason.SLOW_PROGRESS;
  }

  private double meanProduct() {
    return point.complementarity / Math.max(1, algebra.rank());
  }

  /** δ = ‖e − v²‖, where v = λ/√μ. */
  private double proximity(double mu) {
    algebra.product(newton.scaledPoint(), newton.scaledPoint(), target);
    algebra.identity(spare);
    Vectors.addScaled(-1 / mu, target, spare);
    return Vectors.norm(spare);
  }

  /** Solves system (8), with whatever residual rounding or an infeasible point has left. */
  private boolean aimAt(double mu) {
    if (!newton.factor()) {
      return false;
    }
    newton.scaling().target(mu, null, target);
    Aim aim = new Aim(1, target, 0);
    newton.sketch(aim, direction);
    newton.finish(aim, Accuracy.STRICT, direction);
    stopwatch.enter(Phase.STEP);
    return Double.isFinite(newton.excessError());
  }

  private double dampedStep() {
    Steps steps = new Steps(2 / DAMPING, 2 / DAMPING);
    newton.scaling().limitSteps(direction, 1e-2, steps);
    return Math.min(1, DAMPING * steps.shorter());
  }

  private void advance(double step) {
    point.advance(direction, 0, step, step);
    stopwatch.enter(Phase.CHECK);
    point.updateResidual(model);
  }

  /** Frees what the Newton system holds outside its backend. */
  void release() {
    newton.release();
  }
}
