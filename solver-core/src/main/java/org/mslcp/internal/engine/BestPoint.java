package org.mslcp.internal.engine;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Outcome;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.presolve.Reduction;

/** The best iterate so far, over all runs, judged on the original data. */
final class BestPoint {
  /** Iterates whose scaled error is larger than this are not worth a look at the original data. */
  private static final double WORTH_CHECKING = 1e-4;

  /** Eigenvalues are computed only for iterates otherwise within this factor of the tolerance. */
  private static final double WORTH_EIGENVALUES = 3;

  /**
   * Up to this size, checks are always whole. That matters where y grows without bound: rounding
   * then inflates the residual, but not the true error.
   */
  private static final int CHEAP_SIZE = 3000;

  /** The scaled error may be this many times the tolerance: it guards against gross misses only. */
  private static final double SCALED_SLACK = 10;

  /** When a method can do no better, this scaled error is enough to rule out a gross miss. */
  private static final double SCALED_AT_WORST = 1e-4;

  private final Checker checker;
  private final double tolerance;

  /** The best point that was checked, on the original problem. */
  private double[] checked = {};

  private double error = Double.POSITIVE_INFINITY;
  private double scaledError = Double.POSITIVE_INFINITY;

  /** Whether that error includes the cones' violations, or only an estimate of them. */
  private boolean exact;

  /** The best point that was not checked, on a reduced problem. */
  private double[] early = {};

  private @Nullable Reduction earlyForm;
  private double earlyError = Double.POSITIVE_INFINITY;

  BestPoint(Checker checker, double tolerance) {
    this.checker = checker;
    this.tolerance = tolerance;
  }

  /** Considers an iterate, and returns a measure that falls as long as iterates improve. */
  double offer(Point point, ScaledError form, double infeasibility, double gap) {
    double estimate = Math.max(infeasibility, gap);
    boolean cheap = checker.size() <= CHEAP_SIZE;
    if (!((cheap ? gap : estimate) <= Math.max(WORTH_CHECKING, 100 * tolerance))) {
      if (estimate < earlyError || earlyForm == null) {
        earlyError = estimate;
        earlyForm = form.presolved();
        early = early.length == point.u.length ? early : new double[point.u.length];
        Vectors.scale(1 / point.tau, point.u, early);
      }
      return estimate;
    }
    double[] u = new double[point.u.length];
    Vectors.scale(1 / point.tau, point.u, u);
    u = form.presolved().restore(u, 1);
    double enough = Math.min(Math.max(error, tolerance), cheap ? 1 : WORTH_EIGENVALUES * tolerance);
    double found = checker.error(u, enough);
    boolean whole = found <= enough;
    found = whole ? found : Math.max(found, infeasibility);
    double own = found <= tolerance ? Math.max(gap, form.rowByRow(point)) : estimate;
    if (found <= tolerance ? error > tolerance || own < scaledError : found < error) {
      checked = u;
      error = found;
      scaledError = own;
      exact = whole;
    }
    return found <= tolerance ? Math.min(own, SCALED_AT_WORST) / SCALED_SLACK : found;
  }

  /** Whether there is no reason to go on. */
  boolean isSolution() {
    return error <= tolerance && scaledError <= SCALED_SLACK * tolerance;
  }

  /** Whether the best point will be called solved if no run can do better. */
  boolean isAcceptable() {
    return isSolution() || (error <= tolerance && scaledError <= SCALED_AT_WORST);
  }

  double error() {
    return error;
  }

  Verdict conclude(Outcome reason) {
    if (!exact && checked.length > 0) {
      error = checker.error(checked, Double.POSITIVE_INFINITY);
      exact = true;
    }
    if (error > tolerance) {
      double[] u =
          earlyForm == null ? new double[checker.size()] : earlyForm.restore(early.clone(), 1);
      u = checker.error(u, 0) < Double.POSITIVE_INFINITY ? u : new double[u.length];
      double found = checker.error(u, error);
      if (found <= error) {
        return Checker.conclude(u, Math.min(found, Double.MAX_VALUE), false, reason, tolerance);
      }
    }
    boolean settled = isSolution() || (reason == Outcome.STALLED && isAcceptable());
    return Checker.conclude(checked, error, settled, reason, tolerance);
  }
}
