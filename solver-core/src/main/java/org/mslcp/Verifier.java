package org.mslcp;

import java.util.List;
import java.util.OptionalInt;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Finding;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.tensor.DirectBackend;

/**
 * Measures answers from any source on a problem's original data, without solving. The test is the
 * one by which a {@link Solver} sets its statuses. Threads may share a verifier.
 *
 * <pre>{@code
 * Verification check = Verifier.create().verify(problem, Status.SOLVED, Unknowns.of(x, y));
 * if (!check.holds()) {
 *   System.out.println(check.worst());
 * }
 * }</pre>
 */
public final class Verifier {
  private final Settings settings;

  private Verifier(Settings settings) {
    this.settings = settings;
  }

  /** Returns a verifier with the default tolerance. */
  public static Verifier create() {
    return create(Settings.defaults());
  }

  /** Returns a verifier with the tolerance and the threads of these settings. */
  public static Verifier create(Settings settings) {
    return new Verifier(Arguments.present(settings, "settings"));
  }

  /**
   * Measures unknowns as a certificate if the claim is {@link Status#INFEASIBLE} or {@link
   * Status#DUAL_INFEASIBLE}, and as a solution under any other claim. A certificate's length does
   * not matter.
   *
   * @throws IllegalArgumentException if the unknowns' lengths are not the problem's, or the claim
   *     is one that a solve of this problem never makes
   * @throws ResourceException if memory is short or the backend does not load
   */
  public Verification verify(Problem problem, Status claim, Unknowns unknowns) {
    Arguments.present(problem, "problem");
    Arguments.present(unknowns, "unknowns");
    Arguments.require(
        Arguments.present(claim, "claim") != Status.DUAL_INFEASIBLE
            || problem instanceof ConicProgram,
        "claim",
        "only a program can be dual infeasible");
    boolean ray = Verdict.isCertificate(claim);
    if (problem instanceof SmoothProgram smooth && claim == Status.INFEASIBLE) {
      return verify(smooth.program, claim, unknowns);
    }
    if (NonlinearRun.takes(problem)) {
      Arguments.require(!ray, "claim", "a nonlinear problem has no certificate of infeasibility");
      return Resources.inSession(
          settings.threads(), 0, session -> verifyNonlinear(problem, unknowns, session));
    }
    if (problem instanceof ContactProblem contact && contact.law() == FrictionLaw.COULOMB) {
      Arguments.require(!ray, "claim", "Coulomb's law has no certificate of infeasibility");
      ContactUnits.Miss miss = contact.form().coulombResidual(unknowns);
      Verification.Measure law =
          new Verification.Measure(
              Verification.Part.COULOMB_LAW,
              miss.error(),
              miss.row() < 0 ? OptionalInt.empty() : OptionalInt.of(miss.row()));
      return new Verification(List.of(law), settings.tolerance());
    }

    if (problem instanceof ConicProgram program) {
      return Resources.inSession(
          settings.threads(),
          0,
          session ->
              new ProgramVerifier(session, settings.tolerance()).verify(program, claim, unknowns));
    }
    double tolerance =
        ray ? Checker.certificateTolerance(settings.tolerance()) : settings.tolerance();
    return Resources.inSession(
        settings.threads(),
        (long) Double.BYTES * Translation.size(problem),
        session -> {
          Form form = Translation.form(problem, () -> new DirectBackend(session));
          double[] u = form.vector(unknowns, ray);
          Checker checker = form.task().checker(new DirectBackend(session), session, tolerance);
          return new Verification(
              Measures.of(
                  checker.itemize(Status.valueOf(claim.name()), u, tolerance),
                  problem,
                  unknowns,
                  ray),
              tolerance);
        });
  }

  private Verification verifyNonlinear(Problem problem, Unknowns unknowns, NativeSession session) {
    NonlinearForm form =
        NonlinearForm.of(problem, unknowns, () -> new DirectBackend(session)).orElseThrow();
    List<Finding> findings =
        form.checker(session, backend -> {}).itemize(form.vector(unknowns), settings.tolerance());
    return new Verification(Measures.of(findings, problem, unknowns, false), settings.tolerance());
  }
}
