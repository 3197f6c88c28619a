package org.mslcp.internal.solve;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.Status;
import org.mslcp.internal.check.Certifier;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Criterion;
import org.mslcp.internal.check.Findings;
import org.mslcp.internal.check.LocalError;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.plan.Progress;
import org.mslcp.internal.presolve.Reduction;
import org.mslcp.internal.solve.Candidate.Grade;

/**
 * The best point and the certificate so far, over all attempts at a task and on its original data.
 * It alone awards a status.
 */
final class Incumbent {
  /** Eigenvalues are computed only for iterates otherwise within this factor of the tolerance. */
  private static final double WORTH_EIGENVALUES = 3;

  /**
   * Any iterate bounds a solution's size, which is news only from here, or from the best point, on.
   */
  private static final double FAR = 1e8;

  /** Unknowns that have followed a ray until rounding hid its gain have at least this drift. */
  private static final double RAY_DRIFT = 100;

  /** From this drift on, a row's rounding alone is as large as the miss that it is allowed. */
  private static final double HIDING_DRIFT = 1e8;

  private static final Candidate NONE =
      Candidate.inaccurate(Answer.of(new double[0]), Double.POSITIVE_INFINITY, LocalError.UNKNOWN);

  private final Task task;
  private final double tolerance;
  private Supplier<Criterion> criterion;
  private Candidate best = NONE;

  /** The best point's u, while its error is only estimated or its entries are not yet measured. */
  private double @Nullable [] unmeasured;

  private boolean polished;

  /** What a restated problem's solve had to say of the best point, or of a refutation. */
  private List<String> notes = List.of();

  private @Nullable Verdict certificate;

  /**
   * Whether a ray has held entry by entry, if not to the tolerance; no point is then a solution.
   */
  private boolean refuted;

  /** Whether only a point that holds to rounding is to be taken for a solution. */
  private boolean doubted;

  /** Whether the search for a certificate has failed without showing that there is none. */
  private boolean inconclusive;

  private double sizeBound;

  /** The attempt's best iterate that was not checked, on its reduced model. */
  private double[] noted = {};

  private @Nullable Reduction notedForm;
  private double notedError = Double.POSITIVE_INFINITY;

  Incumbent(Task task, double tolerance, Supplier<Criterion> criterion) {
    this.criterion = criterion;
    this.task = task;
    this.tolerance = tolerance;
  }

  /** Takes what measures the points that follow. */
  void measureBy(Supplier<Criterion> next) {
    criterion = next;
  }

  private Criterion criterion() {
    return criterion.get();
  }

  /** Keeps the iterate u/τ, unchecked, if its estimated error is the least so far. */
  void note(double[] u, double tau, Reduction form, double estimate) {
    if (estimate < notedError || notedForm == null) {
      notedError = estimate;
      notedForm = form;
      noted = noted.length == u.length ? noted : new double[u.length];
      Vectors.scale(1 / tau, u, noted);
    }
  }

  /**
   * Checks a point of the original, with the measures of its iterate, and keeps it if it is the
   * best. Unless the check is {@code whole}, an error far above the tolerance is only estimated.
   */
  Candidate check(double[] u, double infeasibility, double gap, boolean whole) {
    double enough =
        Math.min(Math.max(best.error(), tolerance), whole ? 1 : WORTH_EIGENVALUES * tolerance);
    double error = criterion().error(u, enough);
    Candidate found =
        error <= tolerance
            ? Candidate.graded(u, error, gap, criterion(), tolerance)
            : Candidate.inaccurate(
                criterion().answer(u),
                error <= enough ? error : Math.max(error, infeasibility),
                LocalError.UNKNOWN);
    if (found.isBetterThan(best, tolerance)) {
      take(found, false);
      unmeasured = error <= tolerance ? null : u;
    }
    return found;
  }

  private void take(Candidate found, boolean complementary) {
    best = found;
    polished = complementary;
    unmeasured = null;
  }

  /** Takes an exactly complementary point if it is a solution, and no worse but for rounding. */
  boolean offerComplementary(double[] u) {
    double error = criterion().error(u, Double.POSITIVE_INFINITY);
    if (!(error <= tolerance) || refuted) {
      return false;
    }
    Candidate found = Candidate.graded(u, error, 0, criterion(), tolerance);
    boolean better =
        found.isAtLeast(Grade.SOUND)
            && (found.grade() == best.grade()
                ? error <= Math.max(best.error(), LocalError.NEGLIGIBLE)
                : found.isAtLeast(best.grade()));
    if (better) {
      take(found, task.isAffine());
    }
    return better;
  }

  /**
   * Considers a ray of the original, and returns whether there is now a certificate. A {@code
   * thorough} look refines the ray, and notes what it shows about the size of any solution.
   */
  boolean offerRay(double[] ray, boolean thorough) {
    Certifier certifier =
        certificate == null && Double.isFinite(Vectors.largest(ray))
            ? criterion().certifier().orElse(null)
            : null;
    if (certifier != null) {
      Optional<Verdict> found = certifier.certify(ray, tolerance, thorough);
      certificate = found.filter(Verdict::isCertificate).orElse(null);
      refuted |= found.isPresent();
      if (thorough && certificate == null) {
        sizeBound =
            Math.max(
                sizeBound, found.map(Verdict::sizeBound).orElseGet(() -> certifier.sizeBound(ray)));
      }
    }
    return certificate != null;
  }

  /**
   * Tests the answer of a restated problem as a verifier would, and returns whether its claim
   * holds. A solve that doubts its own point has reasons that a verifier does not look for, so no
   * claim is raised.
   */
  boolean offer(Verdict restated) {
    Answer answer = restated.answer();
    boolean first = !hasPoint();
    if (first) {
      // A limit may end the test, and the restated error is then the estimate.
      take(
          Candidate.inaccurate(
              answer,
              restated.isCertificate() ? Double.MAX_VALUE : restated.error(),
              LocalError.UNKNOWN),
          false);
    }
    if (restated.isCertificate()) {
      Findings found = task.verify(restated.status(), answer, tolerance);
      certificate =
          found.holds()
              ? new Verdict(
                  restated.status(),
                  answer,
                  found.error(),
                  restated.sizeBound(),
                  false,
                  restated.notes())
              : null;
      refuted = true;
      notes = restated.notes();
      return found.holds();
    }
    Findings found = task.verify(Status.SOLVED, answer, tolerance);
    boolean holds = found.holds() && restated.status() == Status.SOLVED;
    if (holds || (first && Double.isFinite(found.error())) || found.error() < best.error()) {
      boolean near =
          !holds
              && (restated.status() == Status.SOLVED || restated.status() == Status.NEARLY_SOLVED)
              && task.verify(Status.SOLVED, answer, Math.max(tolerance, Checker.NEARLY)).holds();
      take(
          holds
              ? Candidate.verified(answer, found.error())
              : Candidate.inaccurate(
                  answer, found.error(), near ? LocalError.NONE : LocalError.UNKNOWN),
          false);
      notes = refuted ? notes : restated.notes();
    }
    return holds && !refuted;
  }

  /**
   * Ends an attempt: measures in full what was only noted or estimated, unless a better point is in
   * hand.
   */
  void settle() {
    Reduction form =
        certificate != null || best.isAtLeast(notedError <= tolerance ? Grade.SOUND : Grade.UNEVEN)
            ? null
            : notedForm;
    double[] u = form == null ? null : form.restore(noted.clone(), 1);
    boolean first = u != null && !hasPoint() && Double.isFinite(Vectors.largest(u));
    if (first) {
      estimate(Objects.requireNonNull(u), notedError);
    }
    measureBest();
    if (u != null && (!first || best.error() <= tolerance)) {
      check(u, 0, Math.min(notedError, 1), true);
      measureBest();
    }
    notedForm = null;
    notedError = Double.POSITIVE_INFINITY;
    noted = NONE.answer().u();
  }

  /**
   * Takes a point before it is measured, which a limit may prevent or a better point make needless.
   */
  void estimate(double[] u, double error) {
    notedForm = null;
    take(
        Candidate.inaccurate(
            criterion().answer(u), Math.min(error, Double.MAX_VALUE), LocalError.UNKNOWN),
        false);
    unmeasured = u;
  }

  private void measureBest() {
    double[] u = unmeasured;
    if (u != null && certificate == null) {
      double error = criterion().error(u, Double.POSITIVE_INFINITY);
      take(
          Candidate.inaccurate(
              best.answer(),
              error,
              error <= Checker.NEARLY ? criterion().localError(u) : LocalError.UNKNOWN),
          false);
    }
  }

  /** Settles after the last attempt. If none has left a point, zero stands for one. */
  void finish() {
    settle();
    if (certificate == null && !hasPoint()) {
      estimate(new double[criterion().size()], Double.MAX_VALUE);
      measureBest();
    }
  }

  /** Whether there is a point with a finite error. */
  boolean hasPoint() {
    return best.error() < Double.POSITIVE_INFINITY;
  }

  /** Null if there is none. */
  @Nullable Answer best() {
    return hasPoint() ? best.answer() : null;
  }

  /** Whether the best point is at least this good, and no ray or doubt speaks against it. */
  boolean has(Grade grade) {
    Grade own =
        refuted
            ? Grade.INACCURATE
            : best.grade() == Grade.SOUND && isInDoubt() ? Grade.UNEVEN : best.grade();
    return own.compareTo(grade) >= 0;
  }

  /**
   * Over half-lines alone, a recentred attempt finds what a drift hides; on other cones it may not.
   */
  private boolean isInDoubt() {
    return (best.local().drift() > HIDING_DRIFT && !Block.areLinear(task.blocks()))
        || (inconclusive && doubted && best.hasDrifted())
        || ((doubted || best.leansOnItsMisses()) && !best.isFeasible(tolerance));
  }

  /** From now on, only a feasible point dispels the doubt that the problem has any. */
  void doubtFeasibility() {
    doubted = true;
  }

  /**
   * From now on, a point in doubt that has drifted is no solution, since its rounding may be all
   * that makes it feasible.
   */
  void noteInconclusive() {
    inconclusive = true;
  }

  boolean hasDrifted() {
    return best.hasDrifted();
  }

  boolean isCertified() {
    return certificate != null;
  }

  boolean isRefuted() {
    return refuted;
  }

  double tolerance() {
    return tolerance;
  }

  double gapUnit() {
    return criterion().gapUnit();
  }

  Progress progress() {
    return new Progress(
        best.error(),
        has(Grade.SOUND),
        has(Grade.FINAL),
        best.isNear() && !refuted,
        best.isUnresolved(tolerance),
        best.local().violation().error() > tolerance,
        best.hasDrifted(),
        best.hasDrifted() || (doubted && best.local().drift() > RAY_DRIFT));
  }

  /**
   * Awards the status. A certificate goes first, since it is a proof where a point is only within a
   * tolerance.
   *
   * @param failure the status if there is no answer
   * @param cutShort whether a limit ended the search for a better point, or for a certificate
   */
  Verdict award(Status failure, boolean cutShort) {
    if (certificate != null) {
      return certificate;
    }
    if (has(cutShort ? Grade.FINAL : Grade.SOUND)) {
      return new Verdict(Status.SOLVED, best.answer(), best.error(), 0, polished, notes);
    }
    boolean near = failure == Status.STALLED && !refuted && best.isNear();
    boolean far = refuted || sizeBound > Math.min(FAR, Vectors.largest(best.answer().u()) / 2);
    return new Verdict(
        near ? Status.NEARLY_SOLVED : failure,
        best.answer(),
        Math.min(best.error(), Double.MAX_VALUE),
        far ? sizeBound : 0,
        polished,
        notes);
  }
}
