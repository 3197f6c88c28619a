package org.mslcp.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mslcp.internal.method.Start;

/**
 * Chooses the next attempt, as a pure function of these four things. A related problem's active set
 * is tried first. The matrix-free methods of the choice have one attempt each, and then the
 * interior-point method takes over.
 *
 * @param trials the attempts so far
 */
record Policy(Traits problem, Options options, List<Trial> trials, Standing standing) {
  /** A point with a larger error is a worse start than the interior-point method's own. */
  private static final double WORTH_HANDING_OVER = 1e-3;

  private static final PlannedAttempt PIVOTING =
      new PlannedAttempt(
          MethodKind.ACTIVE_SET, PlannedAttempt.Form.GIVEN, Start.Kind.GUESS, 0, true, false);

  Optional<PlannedAttempt> next() {
    if (trials.isEmpty()) {
      return options.choice() == null
              && options.polishing() != Options.Polishing.NEVER
              && problem.suitsActiveSets()
          ? Optional.of(PIVOTING)
          : iterative();
    }
    if (trials.get(0).attempt().method() != MethodKind.ACTIVE_SET) {
      return iterative();
    }
    return trials.size() == 1 && standing.solved()
        ? Optional.empty()
        : new Policy(problem, options, trials.subList(1, trials.size()), standing).iterative();
  }

  private Optional<PlannedAttempt> iterative() {
    // An answer from a low-rank attempt spares the forecast for the other methods.
    if (standing.solved()
        && trials.stream().allMatch(trial -> trial.attempt().method() == MethodKind.LOW_RANK)) {
      return Optional.empty();
    }
    List<MethodKind> left = new ArrayList<>(problem.choice().methods());
    List<Trial> others = new ArrayList<>();
    for (Trial trial : trials) {
      if (trial.attempt().method().isMatrixFree()) {
        left.remove(trial.attempt().method());
      } else {
        others.add(trial);
      }
    }
    boolean handsOver = !trials.isEmpty() && others.isEmpty();
    if (handsOver && (left.isEmpty() || standing.solved() || !standing.allowsMore())) {
      return options.polishing() == Options.Polishing.ALWAYS
              && problem.isPolyhedral()
              && !standing.certified()
          ? Optional.of(InteriorPointPolicy.POLISHING)
          : Optional.empty();
    }
    if (left.isEmpty() || (left.get(0).isMatrixFree() && !others.isEmpty())) {
      return Optional.empty();
    }
    if (left.get(0).isMatrixFree()) {
      return Optional.of(matrixFree(left.get(0), handsOver));
    }
    if (handsOver
        && standing.error() <= WORTH_HANDING_OVER
        && (problem.isPrepared() || !problem.isFasterDecomposed())) {
      return Optional.of(
          new PlannedAttempt(
              MethodKind.PREDICTOR_CORRECTOR,
              PlannedAttempt.Form.REVERSIBLE,
              Start.Kind.GUESS,
              0,
              false,
              false,
              true));
    }
    return new InteriorPointPolicy(problem, options, others, standing).next();
  }

  private PlannedAttempt matrixFree(MethodKind method, boolean handsOver) {
    boolean handedOver = handsOver && standing.error() <= WORTH_HANDING_OVER;
    PlannedAttempt.Form form =
        method == MethodKind.LOW_RANK
            ? PlannedAttempt.Form.RESTRICTED
            : PlannedAttempt.Form.REVERSIBLE;
    return new PlannedAttempt(
        method,
        form,
        handedOver || problem.hasGuess() ? Start.Kind.GUESS : Start.Kind.ORIGIN,
        0,
        false,
        false,
        handedOver);
  }
}
