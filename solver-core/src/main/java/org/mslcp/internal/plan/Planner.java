package org.mslcp.internal.plan;

import static org.mslcp.Attempt.Method.ACTIVE_SET;
import static org.mslcp.Attempt.Method.FACIAL_REDUCTION;
import static org.mslcp.Attempt.Method.FIXED_POINT;
import static org.mslcp.Attempt.Method.FULL_STEP;
import static org.mslcp.Attempt.Method.GAUSS_SEIDEL;
import static org.mslcp.Attempt.Method.LOW_RANK;
import static org.mslcp.Attempt.Method.POLISHING;
import static org.mslcp.Attempt.Method.PREDICTOR_CORRECTOR;
import static org.mslcp.internal.method.Start.Kind.GUESS;
import static org.mslcp.internal.method.Start.Kind.ORIGIN;
import static org.mslcp.internal.plan.PlannedAttempt.Effort.CAREFUL;
import static org.mslcp.internal.plan.PlannedAttempt.Effort.USUAL;

import java.util.List;
import java.util.Optional;
import org.mslcp.Algorithm;
import org.mslcp.Attempt;
import org.mslcp.Settings;
import org.mslcp.StopReason;

/**
 * Chooses the next attempt at a problem of any kind, from these four things alone.
 *
 * @param trials the attempts so far, without those at their subproblems
 */
public record Planner(Traits problem, Settings settings, List<Trial> trials, Progress progress) {
  /** A point with a larger error is a worse start than a method's own. */
  static final double WORTH_HANDING_OVER = 1e-3;

  /**
   * The first attempt, if that is one that calls no BLAS: pivoting from a related problem's active
   * set, or sweeps.
   */
  public Optional<PlannedAttempt> opening() {
    if (isOpen() && allowsPolishing() && problem.hasActiveSet()) {
      return Optional.of(new PlannedAttempt(ACTIVE_SET, Variant.GIVEN, GUESS, CAREFUL));
    }
    return (isOpen() || asks(GAUSS_SEIDEL)) && problem.admits(GAUSS_SEIDEL)
        ? Optional.of(
            new PlannedAttempt(
                GAUSS_SEIDEL,
                Variant.NONE,
                problem.hasStart() ? GUESS : ORIGIN,
                isOpen() ? USUAL : CAREFUL))
        : Optional.empty();
  }

  /** The attempt that follows, if one does. It is not asked after a certificate. */
  public Optional<PlannedAttempt> next() {
    if (problem.isNonlinear()) {
      return new NonlinearPlan(this).next();
    }
    if (problem.admits(FIXED_POINT)) {
      return coulomb();
    }
    return problem.admits(FACIAL_REDUCTION) ? faces() : affine();
  }

  /**
   * Where sweeps are slow, rounds of the relaxation take over; sweeps with more patience are the
   * last resort.
   */
  private Optional<PlannedAttempt> coulomb() {
    if (progress.solved() || asks(GAUSS_SEIDEL)) {
      return Optional.empty();
    }
    if (!tried(FIXED_POINT)) {
      PlannedAttempt rounds =
          new PlannedAttempt(
              FIXED_POINT,
              Variant.NONE,
              problem.hasStart() || !trials.isEmpty() ? GUESS : ORIGIN,
              USUAL);
      return Optional.of(trials.isEmpty() ? rounds : rounds.atBestPoint());
    }
    return tried(GAUSS_SEIDEL)
        ? untried(new PlannedAttempt(GAUSS_SEIDEL, Variant.NONE, GUESS, CAREFUL).atBestPoint())
        : Optional.empty();
  }

  /**
   * The face comes first. Where that itself allowed only a near solution, the whole program is no
   * easier.
   */
  private Optional<PlannedAttempt> faces() {
    boolean over =
        progress.solved() || (progress.nearly() && last().reason() == StopReason.SLOW_PROGRESS);
    return over || trials.size() > 1
        ? Optional.empty()
        : Optional.of(
            new PlannedAttempt(
                FACIAL_REDUCTION,
                Variant.NONE,
                problem.hasStart() ? GUESS : ORIGIN,
                trials.isEmpty() ? USUAL : CAREFUL));
  }

  /**
   * The matrix-free methods have one attempt each, if they are chosen, and then the interior-point
   * methods take over.
   */
  private Optional<PlannedAttempt> affine() {
    if (tried(PREDICTOR_CORRECTOR) || tried(FULL_STEP) || tried(POLISHING)) {
      return new InteriorPointPlan(this).next();
    }
    boolean handsOver = !trials.isEmpty() && last().attempt().isMatrixFree();
    if (progress.solved() || (handsOver && Double.isInfinite(last().attempt().rivalNanos()))) {
      return handsOver && settings.polishing() ? polishing(Variant.SCALED) : Optional.empty();
    }
    boolean warm = handsOver && progress.error() <= WORTH_HANDING_OVER;
    MethodChoice choice = MethodChoice.of(this);
    if (Methods.of(choice.method()).isMatrixFree()) {
      boolean guessed =
          warm || (choice.method() == LOW_RANK ? problem.hasFactoredStart() : problem.hasStart());
      PlannedAttempt attempt =
          new PlannedAttempt(choice.method(), choice.form(), guessed ? GUESS : ORIGIN, USUAL)
              .before(choice.rivalNanos());
      return Optional.of(warm ? attempt.atBestPoint() : attempt);
    }
    InteriorPointPlan plan = new InteriorPointPlan(this);
    return warm ? plan.fromBestPoint().or(plan::next) : plan.next();
  }

  /** Why the first attempt is what it is, for people. */
  public String reason() {
    if (problem.isNonlinear()) {
      return "it suits the form of the derivative";
    }
    return isOpen() && problem.admits(GAUSS_SEIDEL)
        ? "Coulomb's law begins with sweeps"
        : MethodChoice.of(this).reason();
  }

  Optional<PlannedAttempt> polishing(Variant form) {
    return problem.admits(POLISHING) && Double.isFinite(progress.error())
        ? Optional.of(
            new PlannedAttempt(
                    POLISHING,
                    form,
                    GUESS,
                    progress.error() <= settings.tolerance() ? CAREFUL : USUAL)
                .atBestPoint())
        : Optional.empty();
  }

  /** Whether the user has left the choice of a method open. */
  boolean isOpen() {
    return settings.algorithm() == Algorithm.AUTO;
  }

  boolean asks(Attempt.Method method) {
    return Methods.asked(settings) == method;
  }

  boolean allowsPolishing() {
    return settings.polishing() || settings.polishesIfCheap();
  }

  boolean tried(Attempt.Method method) {
    for (Trial trial : trials) {
      if (trial.attempt().method() == method) {
        return true;
      }
    }
    return false;
  }

  /** An attempt, unless one that differs only in its effort has been made. */
  Optional<PlannedAttempt> untried(PlannedAttempt attempt) {
    for (Trial trial : trials) {
      PlannedAttempt made = trial.attempt();
      if (made.method() == attempt.method()
          && made.form() == attempt.form()
          && made.start() == attempt.start()
          && made.fromBest() == attempt.fromBest()
          && made.seed() == attempt.seed()) {
        return Optional.empty();
      }
    }
    return Optional.of(attempt);
  }

  Trial last() {
    return trials.get(trials.size() - 1);
  }
}
