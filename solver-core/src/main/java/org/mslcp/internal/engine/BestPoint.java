package org.mslcp.internal.engine;

import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Outcome;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.presolve.Reduction;

/** The best iterate so far, judged on the original data. */
final class BestPoint {
  /** Iterates whose scaled error is larger than this are not worth a look at the original data. */
  private static final double WORTH_CHECKING = 1e-3;

  /** Eigenvalues are computed only for iterates otherwise within this factor of the tolerance. */
  private static final double WORTH_EIGENVALUES = 10;

  /** The scaled error may be this many times the tolerance: it guards against gross misses only. */
  private static final double SCALED_SLACK = 10;

  /** When a method can do no better, this scaled error is enough to rule out a gross miss. */
  private static final double SCALED_AT_WORST = 1e-4;

  private final Checker checker;
  private final Reduction presolved;
  private final ScaledError scaled;
  private final double tolerance;

  /** The best point that was checked, on the original problem. */
  private double[] checked = {};

  private double error = Double.POSITIVE_INFINITY;
  private double scaledError = Double.POSITIVE_INFINITY;
  private boolean exact;

  /** The best point that was not, on the reduced problem. */
  private final double[] early;

  private double earlyError = Double.POSITIVE_INFINITY;

  BestPoint(Checker checker, Reduction presolved, ScaledError scaled, double tolerance) {
    this.checker = checker;
    this.presolved = presolved;
    this.scaled = scaled;
    this.tolerance = tolerance;
    early = new double[presolved.reduced().size()];
  }

  /** Considers an iterate, and returns a measure that falls as long as iterates improve. */
  double offer(Point point, double infeasibility, double gap) {
    double estimate = Math.max(infeasibility, gap);
    if (!(Math.min(infeasibility, estimate) <= Math.max(WORTH_CHECKING, tolerance)
        && gap <= Math.max(WORTH_CHECKING, 100 * tolerance))) {
      if (estimate < earlyError) {
        earlyError = estimate;
        Vectors.scale(1 / point.tau, point.u, early);
      }
      return estimate;
    }
    double[] u = new double[early.length];
    Vectors.scale(1 / point.tau, point.u, u);
    u = presolved.restore(u, 1);
    double enough = Math.min(Math.max(error, tolerance), WORTH_EIGENVALUES * tolerance);
    double found = checker.error(u, enough);
    boolean whole = found <= enough;
    found = whole ? found : Math.max(found, Math.min(infeasibility, error));
    double own = found <= tolerance ? Math.max(gap, scaled.rowByRow(point)) : estimate;
    if (found <= tolerance ? error > tolerance || own < scaledError : found < error) {
      checked = u;
      error = found;
      scaledError = own;
      exact = whole;
    }
    return Math.max(found, found <= tolerance ? Math.min(own, tolerance) : 0);
  }

  /** Whether there is no reason to go on. */
  boolean isSolution() {
    return error <= tolerance && scaledError <= SCALED_SLACK * tolerance;
  }

  double error() {
    return error;
  }

  Verdict conclude(Outcome reason) {
    if (!exact && error < Double.POSITIVE_INFINITY) {
      error = checker.error(checked, Double.POSITIVE_INFINITY);
    }
    if (error > tolerance) {
      double[] u = presolved.restore(early.clone(), 1);
      u = Double.isFinite(Vectors.largest(u)) ? u : new double[u.length];
      double found = checker.error(u, error);
      if (found <= error) {
        return Checker.conclude(u, Math.min(found, Double.MAX_VALUE), false, reason, tolerance);
      }
    }
    boolean settled = isSolution() || (reason == Outcome.STALLED && scaledError <= SCALED_AT_WORST);
    return Checker.conclude(checked, error, settled, reason, tolerance);
  }
}
