package org.mslcp;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeSession;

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
  /** Frees the memory of a solver that was never closed. */
  private static final Cleaner CLEANER = Cleaner.create();

  private final PreparedStructure structure;
  private final Class<S> kind;
  private final Run run;
  private final Cleaner.Cleanable closer;

  /**
   * Held for each use of the run. A monitor would not do: the listener may be on another thread.
   */
  private final Semaphore turn = new Semaphore(1);

  /** The {@linkplain NativeSession#caller caller} whose turn it is. */
  private volatile @Nullable Thread user;

  private volatile boolean closed;
  private @Nullable Last last;

  /** The last solve; it is compared by identity. */
  private static final class Last {
    final Problem problem;
    final Solution solution;
    @Nullable Derivatives derivatives;

    Last(Problem problem, Solution solution) {
      this.problem = problem;
      this.solution = solution;
    }
  }

  PreparedSolver(Settings settings, P problem, Class<S> kind) {
    structure = new PreparedStructure(Arguments.present(problem, "problem"));
    this.kind = kind;
    run = Resources.guarded(() -> new Run(settings, problem, true));
    closer = CLEANER.register(this, run::close);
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
    return inTurn(() -> solveFrom(problem, null));
  }

  /** Solves from a start, such as the last solution's {@linkplain Solution#unknowns unknowns}. */
  public S solve(P problem, Unknowns start) {
    Arguments.present(start, "start");
    return inTurn(() -> solveFrom(problem, start));
  }

  private S solveFrom(P problem, @Nullable Unknowns start) {
    Problem conformed = structure.conform(Arguments.present(problem, "problem"));
    last = null;
    Solution solution =
        whileOpen(
            () -> {
              run.restartClock();
              return run.solve(conformed, start);
            });
    last = new Last(conformed, solution);
    return kind.cast(solution);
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
    return inTurn(this::differentiate);
  }

  private Derivatives differentiate() {
    Last at = last;
    if (at == null || at.solution.status() != Status.SOLVED) {
      throw new IllegalStateException(
          "there is no solution to differentiate"
              + (at == null ? "" : ": the last solve ended as " + at.solution.status()));
    }
    if (NonlinearRun.takes(at.problem)) {
      throw new IllegalStateException("a nonlinear problem has no derivatives here");
    }
    if (at.problem instanceof OperatorProblem
        || !(Translation.form(at.problem) instanceof DifferentiableForm form)) {
      throw new IllegalStateException(
          (at.problem instanceof OperatorProblem ? "an " : "a ")
              + at.problem.getClass().getSimpleName()
              + " has no derivatives here; prepare its complementarity() instead");
    }
    if (at.derivatives == null) {
      double[] u = form.vector(at.solution.unknowns(), false);
      at.derivatives =
          new Derivatives(
              form,
              u,
              whileOpen(() -> run.linearize(form, u)),
              work -> inTurn(() -> callAt(at, work)),
              Derivatives.Scope.REGULAR);
    }
    return at.derivatives;
  }

  private double[] callAt(Last at, Supplier<double[]> work) {
    if (at != last) {
      throw new IllegalStateException(
          "these derivatives are of an earlier solve, or the solver is closed");
    }
    return whileOpen(() -> run.call(work));
  }

  private <T> T whileOpen(Supplier<T> work) {
    if (closed) {
      throw new IllegalStateException("the prepared solver is closed");
    }
    return Resources.guarded(work);
  }

  private <T> T inTurn(Supplier<T> work) {
    Thread caller = NativeSession.caller();
    if (caller.equals(user)) {
      throw new IllegalStateException(
          "the prepared solver is in the middle of a solve, so its listener cannot use it");
    }
    turn.acquireUninterruptibly();
    try {
      user = caller;
      return work.get();
    } finally {
      user = null;
      turn.release();
      freeIfClosed();
      Reference.reachabilityFence(this);
    }
  }

  private void freeIfClosed() {
    if (closed && turn.tryAcquire()) {
      try {
        last = null;
        closer.clean();
      } finally {
        turn.release();
      }
    }
  }

  /**
   * Frees the native memory. Solutions stay valid. It never waits: a solve that is under way goes
   * on, and frees the memory when it ends.
   */
  @Override
  public void close() {
    closed = true;
    freeIfClosed();
  }
}
