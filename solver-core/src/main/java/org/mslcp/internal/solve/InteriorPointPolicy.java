package org.mslcp.internal.solve;

import static org.mslcp.internal.method.Start.Kind.GUESS;
import static org.mslcp.internal.method.Start.Kind.HOMOGENEOUS;
import static org.mslcp.internal.method.Start.Kind.INTERIOR;
import static org.mslcp.internal.method.Start.Kind.SCATTERED;

import java.util.List;
import java.util.Optional;
import org.mslcp.StopReason;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.solve.Options.Polishing;
import org.mslcp.internal.solve.PlannedAttempt.Form;

/**
 * Chooses the next attempt of the interior-point methods and of polishing, as a pure function of
 * these four things.
 *
 * @param trials their attempts so far
 */
record InteriorPointPolicy(Traits problem, Options options, List<Trial> trials, Standing standing) {
  static final PlannedAttempt POLISHING =
      new PlannedAttempt(MethodKind.POLISHING, Form.SCALED, GUESS, 0, true, false);

  /** Above this error, a problem whose rays converge slowly is suspected to be infeasible. */
  private static final double SUSPECT_ERROR = 1e-4;

  /** A point within this factor of the tolerance is not worth further attempts that are costly. */
  private static final double CLOSE = 10;

  private static final double COSTLY_ITERATION_NANOS = 1.7e9;

  /** Another attempt would not lower an error this small, whatever the tolerance. */
  private static final double ROUNDING = 1e-11;

  /** Nor would other units lower this one. */
  private static final double NEAR_ROUNDING = 1e-9;

  /** With iterations this short, nobody waits for a further attempt. */
  private static final double CHEAP_ITERATION_NANOS = 4e5;

  /** Restarts on a problem that is not monotone end after so many, or at this time an iteration. */
  private static final int MOST_RESTARTS = 24;

  private static final double RESTART_NANOS = 1.7e8;

  private static final int MOST_WEIGHTED = 2;

  Optional<PlannedAttempt> next() {
    if (!trials.isEmpty() && last().attempt().method() == MethodKind.POLISHING) {
      return resumption();
    }
    if (options.names(MethodKind.FULL_STEP)) {
      return fullStep().or(this::polishing);
    }
    if (recession().isPresent()) {
      return recession();
    }
    if (!standing.allowsMore()) {
      return polishing();
    }
    if (!trials.isEmpty() && wasBrief(last())) {
      return Optional.of(POLISHING);
    }
    return recentred()
        .or(this::weighted)
        .or(
            () ->
                standing.solved()
                    ? Optional.empty()
                    : warm().or(this::cold).or(this::rescaled).or(this::restart))
        .or(this::polishing);
  }

  /** Where polishing could not finish a brief attempt, that is made again, to its end. */
  private Optional<PlannedAttempt> resumption() {
    Trial before = trials.get(trials.size() - 2);
    PlannedAttempt made = before.attempt();
    return wasBrief(before)
            && !(last().reason() == StopReason.CONVERGED && standing.solved())
            && standing.allowsMore()
        ? Optional.of(new PlannedAttempt(made.method(), made.form(), made.start(), 0, true, false))
        : Optional.empty();
  }

  private static boolean wasBrief(Trial trial) {
    return trial.attempt().brief() && trial.reason() == StopReason.CONVERGED;
  }

  /** A point is within the tolerance, but large constants may have drowned what decides. */
  private Optional<PlannedAttempt> recentred() {
    return standing.error() <= options.tolerance()
            && (standing.drowned() || standing.drifted() || !standing.solved())
            && problem.hasMovableOrigin()
        ? untried(Form.RECENTRED, HOMOGENEOUS, true)
        : Optional.empty();
  }

  /**
   * A drift may run along a ray, which only the linear problem finds where M has a symmetric part.
   */
  private Optional<PlannedAttempt> recession() {
    return standing.suspect()
            && standing.solved()
            && !standing.certified()
            && standing.iterationsLeft()
            && !problem.isFasterWithTauHeld(Form.PRESOLVED)
        ? untried(Form.FEASIBILITY, HOMOGENEOUS, true)
        : Optional.empty();
  }

  private Optional<PlannedAttempt> weighted() {
    return standing.drowned()
            && problem.suitsGeneralStrategies()
            && madeOn(Form.WEIGHTED).size() < MOST_WEIGHTED
        ? Optional.of(
            new PlannedAttempt(
                MethodKind.PREDICTOR_CORRECTOR, Form.WEIGHTED, GUESS, 0, true, false))
        : Optional.empty();
  }

  /** Without an interior point, the default method may still prove infeasibility. */
  private Optional<PlannedAttempt> fullStep() {
    if (trials.isEmpty()) {
      Start.Kind start = problem.hasGuess() ? GUESS : INTERIOR;
      return Optional.of(
          new PlannedAttempt(MethodKind.FULL_STEP, Form.SCALED, start, 0, true, false));
    }
    return trials.get(0).reason() == StopReason.NO_INTERIOR_POINT
            && standing.allowsMore()
            && !standing.solved()
        ? coldOn(Form.SCALED, false, true)
        : Optional.empty();
  }

  private Optional<PlannedAttempt> warm() {
    return trials.isEmpty()
            && problem.hasGuess()
            && (problem.isPrepared() || !problem.isFasterDecomposed())
        ? untried(Form.REVERSIBLE, GUESS, false)
        : Optional.empty();
  }

  /** A prepared solver tries its own workspace first; the others begin with presolve. */
  private Optional<PlannedAttempt> cold() {
    if (!problem.isPrepared()) {
      return presolved(true);
    }
    return coldOn(Form.REVERSIBLE, false, trials.isEmpty())
        .or(() -> problem.isProgram() && isWorthRetrying() ? presolved(false) : Optional.empty());
  }

  private Optional<PlannedAttempt> presolved(boolean anyway) {
    return coldOn(Form.PRESOLVED, false, anyway)
        .or(
            () ->
                problem.isRestatedByPresolve()
                    ? coldOn(Form.SCALED, true, false)
                    : Optional.empty());
  }

  /** The faster variant for this kind of problem and then, if need be, the other. */
  private Optional<PlannedAttempt> coldOn(Form form, boolean careful, boolean anyway) {
    if (!anyway && !isWorthRetrying()) {
      return Optional.empty();
    }
    boolean held = problem.isFasterWithTauHeld(form);
    return untried(form, held ? INTERIOR : HOMOGENEOUS, careful)
        .or(
            () ->
                !held && !careful && mayBeInfeasible()
                    ? untried(Form.FEASIBILITY, HOMOGENEOUS, true)
                    : Optional.empty())
        .or(
            () ->
                isWorthRetrying()
                    ? untried(form, held ? HOMOGENEOUS : INTERIOR, true)
                    : Optional.empty());
  }

  /**
   * A far solution, or units that differ within a cone, may be why all has failed. Neither is so
   * where the error is just above the tolerance, so that is pursued only if it costs little.
   */
  private Optional<PlannedAttempt> rescaled() {
    double error = standing.error();
    if (error > options.tolerance()
        && (error <= NEAR_ROUNDING || (error <= CLOSE * options.tolerance() && !isCheap()))) {
      return Optional.empty();
    }
    return untried(Form.RESCALED, HOMOGENEOUS, true)
        .or(() -> untried(Form.BALANCED, HOMOGENEOUS, true))
        .or(() -> untried(Form.RESCALED, INTERIOR, true));
  }

  /** Without monotonicity a central path may end anywhere, but other weights make another path. */
  private Optional<PlannedAttempt> restart() {
    List<Trial> restarts = madeOn(Form.REWEIGHTED);
    int count = restarts.size();
    if (count == MOST_RESTARTS
        || restarts.stream().mapToDouble(Trial::iterationNanos).sum() >= RESTART_NANOS
        || !problem.isNotMonotone()) {
      return Optional.empty();
    }
    Start.Kind start = count % 2 == 0 ? HOMOGENEOUS : SCATTERED;
    return Optional.of(
        new PlannedAttempt(
            MethodKind.PREDICTOR_CORRECTOR, Form.REWEIGHTED, start, count, true, false));
  }

  /** Polishing is also the last resort: it can reach a solution that no central path leads to. */
  private Optional<PlannedAttempt> polishing() {
    if (standing.certified() || !problem.isPolyhedral()) {
      return Optional.empty();
    }
    boolean unasked =
        !options.names(MethodKind.FULL_STEP)
            && ((options.polishing() == Polishing.IF_CHEAP && !problem.isProgram() && isCheap())
                || (!standing.solved() && problem.isNotMonotone()));
    return options.polishing() == Polishing.ALWAYS || unasked
        ? Optional.of(POLISHING)
        : Optional.empty();
  }

  /** A point that is within the tolerance as a norm, and yet no answer, also suggests that. */
  private boolean mayBeInfeasible() {
    return standing.error() > SUSPECT_ERROR || standing.error() <= options.tolerance();
  }

  private boolean isCheap() {
    return last().iterationNanos() < CHEAP_ITERATION_NANOS;
  }

  private List<Trial> madeOn(Form form) {
    return trials.stream().filter(trial -> trial.attempt().form() == form).toList();
  }

  private Trial last() {
    return trials.get(trials.size() - 1);
  }

  private boolean isWorthRetrying() {
    double tolerance = options.tolerance();
    boolean costly = last().iterationNanos() > COSTLY_ITERATION_NANOS;
    return !(costly && standing.error() <= CLOSE * tolerance)
        && !(standing.error() > tolerance && standing.error() <= ROUNDING);
  }

  private Optional<PlannedAttempt> untried(Form form, Start.Kind start, boolean careful) {
    boolean brief =
        !careful
            && !options.names(MethodKind.FULL_STEP)
            && options.polishing() != Polishing.NEVER
            && !problem.isProgram()
            && problem.isPolyhedral();
    PlannedAttempt attempt =
        new PlannedAttempt(MethodKind.PREDICTOR_CORRECTOR, form, start, 0, careful, brief);
    for (Trial trial : trials) {
      PlannedAttempt made = trial.attempt();
      if (made.method() == attempt.method() && made.form() == form && made.start() == start) {
        return Optional.empty();
      }
    }
    return Optional.of(attempt);
  }
}
