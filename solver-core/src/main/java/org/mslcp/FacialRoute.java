package org.mslcp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeFailure;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.presolve.facial.ConfinedSide;

/**
 * Solves a program that has faces. It solves on the face first, and offers that answer to the whole
 * program: completed or, where that is allowed, with the face as its proof. If neither holds, the
 * whole program is solved as well. Only a {@link ProgramVerifier} lets a claim stand.
 */
final class FacialRoute {
  /** A completion stays inside the cones if it can, and otherwise uses up the tolerance. */
  private static final double[] SHARES = {0, 1};

  private final BiFunction<ConicProgram, @Nullable Unknowns, Solution> route;
  private final double tolerance;
  private final Budget budget;
  private final NativeSession session;
  private final Stopwatch stopwatch;
  private final List<Attempt> attempts = new ArrayList<>();

  /**
   * A point or certificate of one program.
   *
   * @param source the summary of the solve that found it
   * @param notes what is to be said about faces
   */
  private record Answer(
      Status status, Unknowns unknowns, double error, Solution.Summary source, List<String> notes) {
    boolean isRay() {
      return status == Status.INFEASIBLE || status == Status.DUAL_INFEASIBLE;
    }

    boolean isProof() {
      return isRay() || status == Status.SOLVED;
    }

    Answer with(Unknowns other, String note) {
      return new Answer(
          status, other, error, source, Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    Answer as(Status other, double measured) {
      return new Answer(other, unknowns, measured, source, notes);
    }
  }

  /** Takes the way to solve a program as it stands, from a start. */
  FacialRoute(
      BiFunction<ConicProgram, @Nullable Unknowns, Solution> route,
      double tolerance,
      Budget budget,
      NativeSession session,
      Stopwatch stopwatch) {
    this.route = route;
    this.tolerance = tolerance;
    this.budget = budget;
    this.session = session;
    this.stopwatch = stopwatch;
  }

  Solution solve(ConicProgram program, List<ProgramFace> faces, @Nullable Unknowns start) {
    Answer answer = answer(program, faces, start);
    Solution.Summary source = answer.source;
    Solution.Summary summary =
        new Solution.Summary(
            answer.status,
            Math.min(answer.error, Double.MAX_VALUE),
            List.copyOf(attempts),
            source.algorithm(),
            source.backend(),
            Run.phases(stopwatch),
            Stream.concat(source.notes().stream(), answer.notes.stream()).toList(),
            false,
            false,
            // A bound that was found on a face holds for the whole only beside its certificate.
            answer.isRay() ? source.sizeBound() : 0);
    return new ProgramForm(program).solution(summary, answer.unknowns, answer.isRay());
  }

  private Answer answer(ConicProgram program, List<ProgramFace> faces, @Nullable Unknowns start) {
    if (faces.isEmpty()) {
      return direct(program, start);
    }
    ProgramFace face = faces.get(0);
    Answer inner =
        answer(
            face.reduced,
            faces.subList(1, faces.size()),
            start == null ? null : face.restrict(start));
    Contest contest = new Contest(program);
    if (extend(face, inner, contest)) {
      return contest.best();
    }
    String unproved =
        face.description()
            + (inner.isRay()
                ? "; there is no solution, but the certificate on that face could not be completed"
                : "; the error includes that on the face");
    contest.keep(inner.with(face.extend(inner.unknowns), unproved));
    String refutation = inner.isRay() ? unproved : null;
    Answer failure = contest.failure(refutation);
    // Where the face itself allowed no more, the whole program is no easier.
    if (budget.isExhausted()
        || (inner.status == Status.NEARLY_SOLVED && failure.status == inner.status)) {
      return failure;
    }
    try {
      budget.useBound(Budget.DEFAULT_ITERATIONS);
      return combine(face, inner, direct(program, start), contest)
          ? contest.best()
          : contest.failure(refutation);
    } catch (NativeFailure shortage) {
      // A whole program that does not fit must not lose the point that was found on its face.
      return failure;
    }
  }

  /** Offers the answer on a face, completed and then with its proof. Returns whether one holds. */
  private boolean extend(ProgramFace face, Answer inner, Contest contest) {
    double accuracy = Math.max(tolerance, Math.min(1, inner.error));
    for (double share : SHARES) {
      stopwatch.enter(Phase.CHECK);
      Unknowns completed =
          face.complete(inner.unknowns, inner.status, accuracy, share).orElse(null);
      if (completed != null
          && contest.accepts(
              inner.with(
                  completed.withFace(inner.unknowns.face().orElse(null)),
                  face.description()
                      + "; the answer was found there, and extended to the whole problem"))) {
        return true;
      }
    }
    return face.side() == ConfinedSide.MULTIPLIERS
        && ProgramVerifier.allowsFace(face.whole, inner.status)
        && contest.accepts(
            inner.with(
                face.extend(inner.unknowns).withFace(face.steps()),
                face.description()
                    + "; the slack lies in the cones only on that face, whose proof comes with the answer"));
  }

  /**
   * Offers the whole program's answer: first with the confined side as it was found on the face,
   * where its zeros are exact, and then as it is. Returns whether one holds.
   */
  private static boolean combine(ProgramFace face, Answer inner, Answer whole, Contest contest) {
    if (whole.isRay()) {
      return contest.accepts(whole.with(whole.unknowns, face.description()));
    }
    String note = face.description() + "; the answer was checked there too";
    Unknowns padded = face.extend(inner.unknowns);
    Unknowns mixed =
        face.side() == ConfinedSide.SLACK
            ? whole.unknowns.withX(padded.x())
            : padded.withX(whole.unknowns.x());
    return (!inner.isRay() && contest.accepts((inner.isProof() ? inner : whole).with(mixed, note)))
        || contest.accepts(whole.with(whole.unknowns, note));
  }

  private Answer direct(ConicProgram program, @Nullable Unknowns start) {
    Solution solution = route.apply(program, start);
    attempts.addAll(solution.attempts());
    return new Answer(
        solution.status(), solution.unknowns(), solution.error(), solution.summary(), List.of());
  }

  /** Verifies answers on one program, and keeps the best. */
  private final class Contest {
    private final ConicProgram program;
    private @Nullable Answer best;

    Contest(ConicProgram program) {
      this.program = program;
    }

    /** Whether it holds as the certificate that it claims to be, or else as a solution. */
    boolean accepts(Answer answer) {
      Status claim = answer.isRay() ? answer.status : Status.SOLVED;
      Verification found = verify(claim, answer.unknowns, tolerance);
      // A method that doubts its own point has reasons that a verifier does not look for.
      boolean accepted = found.holds() && answer.isProof();
      if (accepted || (!answer.isRay() && (best == null || found.error() < best.error))) {
        best = answer.as(answer.status, found.error());
      }
      return accepted;
    }

    /** Takes an answer as a mere point, unless there is one already. */
    void keep(Answer answer) {
      if (best == null) {
        best =
            answer.as(
                answer.isProof() ? Status.STALLED : answer.status,
                verify(Status.SOLVED, answer.unknowns, tolerance).error());
      }
    }

    Answer best() {
      return Objects.requireNonNull(best);
    }

    /**
     * The best point, with the status that is left to it.
     *
     * @param refutation why it can be no solution, if that is known
     */
    Answer failure(@Nullable String refutation) {
      Answer point = best();
      if (budget.isExhausted()) {
        return point.as(Status.valueOf(budget.limitReached().orElseThrow().name()), point.error);
      }
      if (refutation != null) {
        return new Answer(
            Status.STALLED, point.unknowns, point.error, point.source, List.of(refutation));
      }
      boolean claimed = point.status == Status.SOLVED || point.status == Status.NEARLY_SOLVED;
      boolean near =
          claimed
              && verify(Status.SOLVED, point.unknowns, Math.max(tolerance, Checker.NEARLY)).holds();
      return point.as(
          near ? Status.NEARLY_SOLVED : claimed ? Status.STALLED : point.status, point.error);
    }

    private Verification verify(Status claim, Unknowns unknowns, double allowed) {
      stopwatch.enter(Phase.CHECK);
      return new ProgramVerifier(session, allowed).verify(program, claim, unknowns);
    }
  }
}
