package org.mslcp;

import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.check.Findings;
import org.mslcp.internal.problem.GivenProblem;
import org.mslcp.internal.problem.Session;
import org.mslcp.internal.problem.Values;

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
    GivenProblem given = Solver.given(problem);
    Values values = Arguments.present(unknowns, "unknowns").values();
    Arguments.require(
        Arguments.present(claim, "claim") != Status.DUAL_INFEASIBLE
            || problem instanceof ConicProgram,
        "claim",
        "only a program can be dual infeasible");
    // Whichever backend finds an answer, the direct one checks it.
    Findings findings =
        Session.once(
            settings.withBackend(TensorBackend.OPENBLAS),
            given,
            session -> session.verify(given, claim, values));
    return new Verification(findings, given.sign());
  }
}
