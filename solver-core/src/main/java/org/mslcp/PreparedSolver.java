package org.mslcp;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.problem.DifferentiableForm;
import org.mslcp.internal.problem.GivenProblem;
import org.mslcp.internal.problem.PreparedSession;
import org.mslcp.internal.problem.PreparedStructure;
import org.mslcp.internal.problem.Session;
import org.mslcp.internal.problem.Values;

/**
 * Solves a series of problems that have the same cones and patterns, and differentiates their
 * solutions. It keeps the ordering, the symbolic analysis and the native workspace from the first
 * solve on; while the matrices keep their values, it keeps everything.
 *
 * <p>It holds native memory until it is closed. Threads may share it, but then take turns. Its
 * solves behave as {@link Solver}'s do, except that they try the problem as it stands before any
 * presolve, unless that makes a semidefinite program several times faster.
 *
 * <p>The listener may close it, but may not solve with it or use its derivatives.
 *
 * @param <P> the kind of problem
 * @param <S> the kind of solution
 */
public final class PreparedSolver<P extends Problem, S extends Solution> implements AutoCloseable {
  private final PreparedStructure structure;
  private final Class<S> kind;
  private final PreparedSession series;
  private @Nullable Last last;

  /** The last solve; it is compared by identity. */
  private static final class Last {
    final Problem problem;
    final GivenProblem given;
    final Solution solution;
    @Nullable Derivatives derivatives;

    Last(Problem problem, GivenProblem given, Solution solution) {
      this.given = given;
      this.problem = problem;
      this.solution = solution;
    }
  }

  PreparedSolver(Settings settings, P problem, Class<S> kind) {
    structure = new PreparedStructure(problem, Solver.given(problem));
    this.kind = kind;
    series = new PreparedSession(settings, structure.first());
  }

  /**
   * Solves a problem with the prepared structure. Its vectors and the values of its matrices may be
   * any.
   *
   * @throws IllegalArgumentException if a size or a cone differs, or a matrix has a nonzero where
   *     the prepared one stores no entry; the message names which
   * @throws IllegalStateException if this solver is closed, or its own listener calls this
   */
  public S solve(P problem) {
    return solveFrom(problem, null);
  }

  /** Solves from a start, such as the last solution's {@linkplain Solution#unknowns unknowns}. */
  public S solve(P problem, Unknowns start) {
    return solveFrom(problem, Arguments.present(start, "start").values());
  }

  private S solveFrom(P problem, @Nullable Values start) {
    GivenProblem given = structure.conform(problem, Solver.given(problem));
    return series.use(
        session -> {
          last = null;
          Solution solution = Solution.of(problem, session.restartClock().solve(given, start));
          last = new Last(problem, given, solution);
          return kind.cast(solution);
        });
  }

  /**
   * Returns the derivatives of the last solution. Finding out whether they exist takes two or three
   * factorisations. For a box, contact or operator problem, differentiate its {@code
   * complementarity()}.
   *
   * @throws IllegalStateException unless the last solve was of a complementarity problem or a
   *     program, and ended as {@link Status#SOLVED}; or if this solver's own listener calls this
   */
  public Derivatives derivatives() {
    return series.use(this::differentiate);
  }

  private Derivatives differentiate(Session session) {
    Last at = last;
    if (at == null || at.solution.status() != Status.SOLVED) {
      throw new IllegalStateException(
          "there is no solution to differentiate"
              + (at == null ? "" : ": the last solve ended as " + at.solution.status()));
    }
    if (at.problem instanceof NonlinearProblem || at.problem instanceof SmoothProgram) {
      throw new IllegalStateException("a nonlinear problem has no derivatives here");
    }
    if (!(at.given instanceof DifferentiableForm form)) {
      throw new IllegalStateException(
          (at.problem instanceof OperatorProblem ? "an " : "a ")
              + at.problem.getClass().getSimpleName()
              + " has no derivatives here; prepare its complementarity() instead");
    }
    if (at.derivatives == null) {
      double[] u = form.vector(at.solution.unknowns().values());
      at.derivatives =
          new Derivatives(
              form,
              u,
              session.linearize(form, u),
              work -> series.use(same -> callAt(at, same, work)),
              Derivatives.Scope.REGULAR);
    }
    return at.derivatives;
  }

  private double[] callAt(Last at, Session session, Supplier<double[]> work) {
    if (at != last) {
      throw new IllegalStateException("these derivatives are of an earlier solve");
    }
    return session.call(work);
  }

  /**
   * Frees the native memory. Solutions stay valid. It never waits: a solve that is under way goes
   * on, and frees the memory when it ends.
   */
  @Override
  public void close() {
    series.close();
  }
}
