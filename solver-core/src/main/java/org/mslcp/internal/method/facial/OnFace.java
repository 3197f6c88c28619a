package org.mslcp.internal.method.facial;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Algorithm;
import org.mslcp.Phase;
import org.mslcp.Settings;
import org.mslcp.StopReason;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.ProgramVerifier;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.ProgramTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.MethodType;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Setup;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.presolve.facial.ConfinedSide;
import org.mslcp.internal.presolve.facial.ProgramFace;

/**
 * Solves a program on its first face, and offers that answer to the whole program: completed or,
 * where that is allowed, with the face as its proof. A careful attempt, which follows that one,
 * solves the whole program as well.
 */
public final class OnFace implements Method {
  public static final MethodType TYPE =
      new MethodType() {
        @Override
        public Optional<String> objection(Task task) {
          return task instanceof ProgramTask given && !given.faces().isEmpty()
              ? Optional.empty()
              : Optional.of("it takes only a program that has a face");
        }

        @Override
        public Method create(Setup setup) {
          return new OnFace(setup);
        }

        /** Its subproblems have limits of their own. */
        @Override
        public int mostIterations() {
          return Integer.MAX_VALUE;
        }
      };

  /** A completion stays inside the cones if it can, and otherwise uses up the tolerance. */
  private static final double[] SHARES = {0, 1};

  private final Setup setup;
  private final ProgramTask task;
  private final ProgramFace face;
  private @Nullable Verdict onFace;

  private OnFace(Setup setup) {
    this.setup = setup;
    task = (ProgramTask) setup.task();
    face = task.faces().get(0);
  }

  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    Answer guess = setup.guess();
    if (start.careful() && onFace != null) {
      Verdict whole =
          setup.subproblems().solve(task.withoutFaces(), setup.settings(), guess, budget);
      return reason(combine(onFace, whole, observer), whole, budget);
    }
    // The face may leave the low-rank method no matrix to work on.
    boolean lost =
        setup.settings().algorithm() == Algorithm.LOW_RANK
            && !Block.hasMatrices(face.reduced().blocks());
    Settings settings = lost ? setup.settings().withAlgorithm(Algorithm.AUTO) : setup.settings();
    Verdict found =
        setup
            .subproblems()
            .solve(task.onFace(), settings, guess == null ? null : face.restrict(guess), budget);
    onFace = found;
    return reason(extend(found, observer), found, budget);
  }

  private static StopReason reason(boolean accepted, Verdict found, Budget budget) {
    if (accepted) {
      return found.isCertificate() ? StopReason.CERTIFICATE : StopReason.CONVERGED;
    }
    return budget
        .limitReached()
        .orElse(found.isProof() ? StopReason.NUMERICAL_FAILURE : StopReason.SLOW_PROGRESS);
  }

  /**
   * Offers the answer on the face: completed, with its proof, and at last as it is. Returns whether
   * one holds.
   */
  private boolean extend(Verdict found, Observer observer) {
    double tolerance = Math.max(setup.settings().tolerance(), Math.min(1, found.error()));
    tolerance = found.isCertificate() ? Checker.certificateTolerance(tolerance) : tolerance;
    for (double share : SHARES) {
      setup.context().stopwatch().enter(Phase.CHECK);
      Answer completed =
          face.complete(found.answer(), found.status(), tolerance, share).orElse(null);
      if (completed != null
          && observer.offer(
              noted(
                  found,
                  completed.onFace(found.answer().face()),
                  "; the answer was found there, and extended to the whole problem"))) {
        return true;
      }
    }
    Answer padded = face.extend(found.answer());
    if (face.side() == ConfinedSide.MULTIPLIERS
        && ProgramVerifier.allowsFace(task.program(), found.status())
        && observer.offer(
            noted(
                found,
                padded.onFace(face.steps()),
                "; the slack lies in the cones only on that face, whose proof comes with the answer"))) {
      return true;
    }
    return observer.offer(
        noted(
            found,
            padded,
            found.isCertificate()
                ? "; there is no solution, but the certificate on that face could not be completed"
                : "; the error includes that on the face"));
  }

  /**
   * Offers the whole program's answer: first with the confined side as it was found on the face,
   * where its zeros are exact, and then as it is. Returns whether one holds.
   */
  private boolean combine(Verdict found, Verdict whole, Observer observer) {
    if (whole.isCertificate()) {
      return observer.offer(noted(whole, whole.answer(), ""));
    }
    String note = "; the answer was checked there too";
    Answer padded = face.extend(found.answer());
    int unknowns = task.program().unknowns();
    Answer mixed =
        face.side() == ConfinedSide.SLACK
            ? whole.answer().withTail(padded.tail(unknowns))
            : padded.withTail(whole.answer().tail(unknowns));
    return (!found.isCertificate()
            && observer.offer(noted(found.isProof() ? found : whole, mixed, note)))
        || observer.offer(noted(whole, whole.answer(), note));
  }

  private Verdict noted(Verdict source, Answer answer, String note) {
    return source.about(answer).withNotes(List.of(face.description() + note));
  }
}
