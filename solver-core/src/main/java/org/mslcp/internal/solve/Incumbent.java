package org.mslcp.internal.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Status;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Criterion;
import org.mslcp.internal.check.LocalError;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.presolve.Reduction;
import org.mslcp.internal.solve.Candidate.Grade;

/** The best point and the certificate so far, over all attempts, judged on the original data. */
final class Incumbent {
  /** Eigenvalues are computed only for iterates otherwise within this factor of the tolerance. */
  private static final double WORTH_EIGENVALUES = 3;

  /**
   * Any iterate bounds a solution's size, which is news only from here, or from the best point, on.
   */
  private static final double FAR = 1e8;

  /** Unknowns that have followed a ray until rounding hid its gain have at least this drift. */
  private static final double SUSPECT_DRIFT = 100;

  /** From this drift on, a row's rounding alone is as large as the miss that it is allowed. */
  private static final double HIDING_DRIFT = 1e8;

  private final Criterion checker;
  private final double tolerance;
  private Candidate best = Candidate.inaccurate(new double[0], Double.POSITIVE_INFINITY);

  /** Whether its error leaves out the cones' violations, or only estimates them. */
  private boolean estimated;

  private boolean polished;

  /** The best point that was not checked, on a reduced problem. */
  private double[] early = {};

  private @Nullable Reduction earlyForm;
  private double earlyError = Double.POSITIVE_INFINITY;

  /** The point to report, if later attempts only search for a certificate. */
  private @Nullable Candidate kept;

  private @Nullable Verdict certificate;

  /**
   * Whether a ray has held entry by entry, if not to the tolerance; no point is then a solution.
   */
  private boolean refuted;

  /** Whether only a point that holds to rounding is to be taken for a solution. */
  private boolean doubted;

  private boolean curved;
  private double sizeBound;

  Incumbent(Criterion checker, double tolerance) {
    this.checker = checker;
    this.tolerance = tolerance;
  }

  /** Keeps the iterate u/τ, unchecked, if its estimated error is the least so far. */
  void note(double[] u, double tau, Reduction form, double estimate) {
    if (estimate < earlyError || earlyForm == null) {
      earlyError = estimate;
      earlyForm = form;
      early = early.length == u.length ? early : new double[u.length];
      Vectors.scale(1 / tau, u, early);
    }
  }

  /**
   * Checks a point of the original, with the measures of its iterate, and keeps it if it is the
   * best. Unless the check is {@code whole}, an error far above the tolerance is only estimated.
   */
  Candidate check(double[] u, double infeasibility, double gap, boolean whole) {
    double enough =
        Math.min(Math.max(best.error(), tolerance), whole ? 1 : WORTH_EIGENVALUES * tolerance);
    double error = checker.error(u, enough);
    Candidate found =
        error <= tolerance
            ? Candidate.graded(u, error, gap, checker, tolerance)
            : Candidate.inaccurate(u, error <= enough ? error : Math.max(error, infeasibility));
    if (found.isBetterThan(best)) {
      best = found;
      polished = false;
      estimated = error > enough;
    }
    return found;
  }

  /**
   * Considers a ray of the original, and returns whether there is now a certificate. A {@code
   * thorough} look refines the ray, and notes what it shows about the size of any solution.
   */
  boolean offerRay(double[] ray, boolean thorough) {
    if (certificate == null
        && checker instanceof Checker linear
        && Double.isFinite(Vectors.largest(ray))) {
      Optional<Verdict> found = linear.certifier().certify(ray, tolerance, thorough);
      certificate = found.filter(verdict -> verdict.isCertificate()).orElse(null);
      refuted |= found.isPresent();
      if (thorough && certificate == null) {
        sizeBound =
            Math.max(
                sizeBound,
                found.map(Verdict::sizeBound).orElseGet(() -> linear.certifier().sizeBound(ray)));
      }
    }
    return certificate != null;
  }

  /** Takes an exactly complementary point if it is a solution, and no worse but for rounding. */
  boolean offerComplementary(double[] u) {
    double error = checker.error(u, Double.POSITIVE_INFINITY);
    if (error <= tolerance && !refuted) {
      Candidate before = best.u().length == 0 && earlyForm == null ? best : bestPoint();
      Candidate found = Candidate.graded(u, error, 0, checker, tolerance);
      boolean better =
          found.isAtLeast(Grade.DOUBTFUL)
              && (found.grade() == before.grade()
                  ? error <= Math.max(before.error(), LocalError.NEGLIGIBLE)
                  : found.isAtLeast(before.grade()));
      if (better) {
        best = found;
        kept = null;
        polished = true;
        return true;
      }
    }
    return false;
  }

  /** From now on, points of other attempts will not be reported: only their certificates. */
  void keepPoint() {
    kept = bestPoint();
  }

  /** Whether the best point is at least this good, and no ray speaks against it. */
  boolean has(Grade grade) {
    return grade().compareTo(grade) >= 0;
  }

  private Grade grade() {
    if (refuted) {
      return Grade.INACCURATE;
    }
    return isInDoubt() && best.grade() == Grade.SOUND ? Grade.DOUBTFUL : best.grade();
  }

  private boolean isInDoubt() {
    return (curved && best.local().drift() > HIDING_DRIFT)
        || ((doubted || best.leansOnItsMisses()) && !best.isFeasible(tolerance));
  }

  /** From now on, only a feasible point dispels the doubt that the problem has any. */
  void doubtFeasibility() {
    doubted = true;
  }

  boolean hasDrifted() {
    return best.hasDrifted();
  }

  /**
   * Over half-lines alone, a recentred attempt finds what a drift hides; on other cones it may not.
   */
  void noteCones(boolean polyhedral) {
    curved = !polyhedral;
  }

  boolean isCertified() {
    return certificate != null;
  }

  boolean isRefuted() {
    return refuted;
  }

  boolean isPolished() {
    return polished;
  }

  /** Checks the best iterate that was only noted, so that the standing tells how good it is. */
  void settle() {
    best = bestPoint();
    earlyForm = null;
    early = new double[0];
  }

  /** Checks the best iterate that was only noted, if it may be an answer after all. */
  void checkNoted() {
    if (earlyForm != null && earlyError <= tolerance && !best.isAtLeast(Grade.SOUND)) {
      check(earlyForm.restore(early.clone(), 1), earlyError, earlyError, true);
    }
  }

  Standing standing(boolean iterationsLeft) {
    return new Standing(
        grade(),
        certificate != null,
        best.error(),
        best.isDrowned(tolerance),
        best.hasDrifted(),
        best.hasDrifted() || (doubted && best.local().drift() > SUSPECT_DRIFT),
        iterationsLeft);
  }

  double tolerance() {
    return tolerance;
  }

  double gapUnit() {
    return checker instanceof Checker linear ? linear.gapUnit() : 1;
  }

  double[] point() {
    return bestPoint().u();
  }

  /**
   * The certificate, which is a proof where a point is only within a tolerance; else the point.
   *
   * @param failure the status if there is no answer
   * @param least the grade that a solution needs
   */
  Verdict conclude(Status failure, Grade least) {
    if (certificate != null) {
      return certificate;
    }
    Candidate point = bestPoint();
    if (kept == null && has(least) && !isInDoubt()) {
      return new Verdict(Status.SOLVED, point.u(), point.error());
    }
    boolean nearly =
        failure == Status.STALLED
            && kept == null
            && !refuted
            && point.error() <= Checker.NEARLY
            && checker.localError(point.u()).allowsNearClaim();
    boolean far = refuted || sizeBound > Math.min(FAR, Vectors.largest(point.u()) / 2);
    return new Verdict(
        nearly ? Status.NEARLY_SOLVED : failure,
        point.u(),
        Math.min(point.error(), Double.MAX_VALUE),
        far ? sizeBound : 0);
  }

  private Candidate bestPoint() {
    if (kept != null) {
      return kept;
    }
    if (best.isAtLeast(Grade.UNEVEN)) {
      return best;
    }
    if (estimated) {
      best = Candidate.inaccurate(best.u(), checker.error(best.u(), Double.POSITIVE_INFINITY));
      estimated = false;
    }
    double[] u =
        earlyForm == null ? new double[checker.size()] : earlyForm.restore(early.clone(), 1);
    u = checker.error(u, 0) < Double.POSITIVE_INFINITY ? u : new double[u.length];
    double error = checker.error(u, best.error());
    return error <= best.error() ? Candidate.inaccurate(u, error) : best;
  }
}
