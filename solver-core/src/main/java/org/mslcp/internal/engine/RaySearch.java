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

  /** The search goes on until a certificate is this much better than it needs to be. */
  private static final double MARGIN = 0.1;

  private final Checker checker;
  private final double tolerance;
  private Optional<Verdict> best = Optional.empty();

  RaySearch(Checker checker, double tolerance) {
    this.checker = checker;
    this.tolerance = Checker.certificateTolerance(tolerance);
  }

  /**
   * Considers an iterate, given the map from its rays to the original's. Returns whether a
   * certificate is now beyond doubt.
   */
  boolean offer(Point point, UnaryOperator<double[]> restore) {
    if (point.tau < RAY_LIKE * point.kappa) {
      Optional<Verdict> found = checker.certify(restore.apply(point.u.clone()), tolerance);
      if (found.isPresent() && (best.isEmpty() || found.get().error() < best.get().error())) {
        best = found;
      }
    }
    return best.isPresent() && best.get().error() <= MARGIN * tolerance;
  }

  Optional<Verdict> certificate() {
    return best;
  }
}
