package org.mslcp.internal.engine;

import java.util.function.UnaryOperator;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.model.Stopwatch.Stage;

/** Watches all runs of a solve: reports their iterates, keeps the best, and says when they end. */
final class Monitor {
  /** A residual of this share of the tolerance need not shrink further. */
  private static final double TOLERABLE = 0.3;

  /** A feasibility program with this residual is feasible. */
  private static final double FEASIBLE = 1e-12;

  private final double tolerance;
  private final Stopwatch stopwatch;
  private final Budget budget;
  private final BestPoint best;
  private final RaySearch rays;
  private double gap;
  private double merit;

  Monitor(Checker checker, Budget budget, double tolerance, Stopwatch stopwatch) {
    this.budget = budget;
    this.tolerance = tolerance;
    this.stopwatch = stopwatch;
    best = new BestPoint(checker, tolerance);
    rays = new RaySearch(checker, tolerance);
  }

  /**
   * Reports an iterate and keeps it if it is the best. Returns whether the budget allows another.
   */
  boolean record(Point point, double step, ScaledError form) {
    stopwatch.enter(Stage.CHECK);
    double objective = form.objective(point);
    double infeasibility = form.infeasibility(point);
    gap = form.gap(point, objective);
    merit = best.offer(point, form, infeasibility, gap);
    return budget.record(
        infeasibility, gap, step, form.presolved().isProgram() ? objective : Double.NaN);
  }

  /** The observer of one run of the predictor-corrector method. */
  Observer watch(ScaledError form) {
    return watch(form, new Patience());
  }

  /** Likewise for a run from a guess, which is given up sooner. */
  Observer watchWarm(ScaledError form) {
    return watch(form, Patience.brief());
  }

  private Observer watch(ScaledError form, Patience patience) {
    boolean matrixCones = form.presolved().reduced().hasMatrixCones();
    return new Observer() {
      @Override
      public boolean shouldContinue(Point point, double step) {
        boolean more = record(point, step, form);
        return !best.isSolution()
            && !rays.offer(point, ray -> form.presolved().restore(ray, 0))
            && more
            && !patience.exhausted(point, step, merit);
      }

      /** Only while the gap is what keeps the point from being a solution. */
      @Override
      public double tolerableResidual() {
        return matrixCones && gap > tolerance && merit < 10 * gap ? TOLERABLE * tolerance : 0;
      }
    };
  }

  /**
   * The observer of a run on a feasibility program, whose points are no answers but whose rays are.
   */
  Observer watchRays(ScaledError form, UnaryOperator<double[]> restore) {
    Patience patience = new Patience();
    return (point, step) -> {
      stopwatch.enter(Stage.CHECK);
      double infeasibility = form.infeasibility(point);
      boolean more = budget.record(infeasibility, form.gap(point, 0), step, Double.NaN);
      return !rays.offer(point, restore)
          && more
          && infeasibility > FEASIBLE
          && !patience.exhausted(point, step, infeasibility);
    };
  }

  boolean isSolved() {
    return best.isSolution();
  }

  /** Whether a further run could still add something. */
  boolean isOpen() {
    return !hasProof() && !budget.spent();
  }

  /** Whether a solution or a certificate is in hand. */
  boolean hasProof() {
    return best.isAcceptable() || rays.certificate().isPresent();
  }

  /** The best point's error on the original data. */
  double error() {
    return best.error();
  }

  /** A certificate, unless there is a solution; or else the best point. */
  Verdict conclude() {
    stopwatch.enter(Stage.CHECK);
    return rays.certificate()
        .filter(found -> !best.isAcceptable())
        .orElseGet(() -> best.conclude(budget.reason()));
  }
}
