package org.mslcp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Finding;
import org.mslcp.internal.check.Outcome;
import org.mslcp.internal.check.ProgramChecker;
import org.mslcp.internal.matrix.FactoredMatrix;
import org.mslcp.internal.presolve.Restriction;
import org.mslcp.internal.solve.OperatorForecast;
import org.mslcp.internal.solve.Task;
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
    boolean ray = Outcome.valueOf(claim.name()).isCertificate();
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

    double tolerance =
        ray ? Checker.certificateTolerance(settings.tolerance()) : settings.tolerance();
    ProgramForm program = problem instanceof ConicProgram own ? new ProgramForm(own) : null;
    Optional<Multipliers> factored =
        program == null ? Optional.empty() : program.factored(unknowns);
    if (program != null && factored.isPresent() && (!ray || program.hasSparseCones())) {
      Arguments.require(
          !ray, "claim", "a certificate cannot be verified on a sparse semidefinite cone");
      return Resources.inSession(
          settings.threads(),
          0,
          session -> verifyFactored(program, unknowns.x(), factored.get(), session));
    }
    return Resources.inSession(
        settings.threads(),
        (long) Double.BYTES * Translation.size(problem),
        session -> {
          Form form = Translation.form(problem, () -> new DirectBackend(session));
          double[] u = form.vector(unknowns, ray);
          Checker checker =
              task(form, session).checker(new DirectBackend(session), session, tolerance);
          List<Verification.Measure> measures =
              Measures.of(
                  checker.itemize(Outcome.valueOf(claim.name()), u, tolerance),
                  problem,
                  unknowns,
                  ray);
          return ray ? new Verification(measures, tolerance) : ofPoint(measures, form, checker, u);
        });
  }

  private Verification verifyNonlinear(Problem problem, Unknowns unknowns, NativeSession session) {
    NonlinearForm form =
        NonlinearForm.of(problem, unknowns, () -> new DirectBackend(session)).orElseThrow();
    List<Finding> findings =
        form.checker(session, backend -> {}).itemize(form.vector(unknowns), settings.tolerance());
    return new Verification(Measures.of(findings, problem, unknowns, false), settings.tolerance());
  }

  /** A factored A is checked entry by entry if it fits, and otherwise as an operator is. */
  private static Task task(Form form, NativeSession session) {
    if (form instanceof ProgramForm program) {
      FactoredMatrix a = program.program().matrix().chain();
      if (a != null && !OperatorForecast.fits(a.mostEntries())) {
        return program.task(a, new DirectBackend(session));
      }
    }
    return form.task();
  }

  /** Measures on the entries that the data touches, so that no dense matrix is formed. */
  private Verification verifyFactored(
      ProgramForm form, double[] x, Multipliers multipliers, NativeSession session) {
    Restriction restriction = new Restriction(form.sparse(), multipliers.factors()::containsKey);
    double[] point = multipliers.point(restriction.reduced(), x);
    Checker checker =
        form.task(restriction.reduced())
            .checker(new DirectBackend(session), session, settings.tolerance());
    return ofPoint(
        Measures.of(checker.itemize(Outcome.SOLVED, point, settings.tolerance()), restriction),
        form,
        checker,
        point);
  }

  private Verification ofPoint(
      List<Verification.Measure> measures, Form form, Checker checker, double[] u) {
    return checker instanceof ProgramChecker program
        ? new Verification(
            measures,
            settings.tolerance(),
            OptionalDouble.of(form.sign() * program.primalObjective(u)),
            OptionalDouble.of(form.sign() * program.dualObjective(u)))
        : new Verification(measures, settings.tolerance());
  }
}
