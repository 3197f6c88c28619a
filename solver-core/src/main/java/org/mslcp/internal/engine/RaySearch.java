package org.mslcp.internal.engine;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.model.Point;

/** Looks for a certificate of infeasibility in the iterates of the homogeneous model. */
final class RaySearch {
  /** Below this τ/κ, iterates are tried as rays. It grows without bound on a solvable problem. */
  private static final double RAY_LIKE = 1e-3;

  /** The search goes on until a certificate is this much better than the tolerance asks. */
  private static final double MARGIN = 0.1;

  private final Checker checker;
  private final UnaryOperator<double[]> restore;
  private final double tolerance;
  private Optional<Verdict> best = Optional.empty();
  private boolean suspected;

  /** Takes the map from a ray of the iterates' model to one of the original. */
  RaySearch(Checker checker, UnaryOperator<double[]> restore, double tolerance) {
    this.checker = checker;
    this.restore = restore;
    this.tolerance = tolerance;
  }

  /** Considers an iterate, and returns whether a certificate is now beyond doubt. */
  boolean offer(Point point) {
    if (!(point.tau < RAY_LIKE * point.kappa)) {
      return false;
    }
    suspected = true;
    checker
        .certify(restore.apply(point.u.clone()), tolerance)
        .filter(found -> best.isEmpty() || found.error() < best.get().error())
        .ifPresent(found -> best = Optional.of(found));
    return best.filter(found -> found.error() <= MARGIN * Math.min(tolerance, 1e-7)).isPresent();
  }

  /** Whether any iterate looked like a ray. */
  boolean suspected() {
    return suspected;
  }

  Optional<Verdict> certificate() {
    return best;
  }
}
