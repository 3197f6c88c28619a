package org.mslcp;

/** Solves problems. A solver holds only its settings, so threads may share it. */
public final class Solver {
  private final Settings settings;

  private Solver(Settings settings) {
    this.settings = settings;
  }

  /** Returns a solver with the default settings. */
  public static Solver create() {
    return create(Settings.defaults());
  }

  /** Returns a solver with these settings. */
  public static Solver create(Settings settings) {
    return new Solver(Arguments.present(settings, "settings"));
  }

  /**
   * Solves a complementarity problem. Interrupting the calling thread cancels the solve.
   *
   * @throws IllegalArgumentException if the full-step method is given a start that is not strictly
   *     feasible
   * @throws ResourceException if memory is short or the backend does not load
   */
  public ComplementaritySolution solve(ComplementarityProblem problem) {
    return new Run(settings).solve(Arguments.present(problem, "problem"));
  }

  /**
   * Solves a conic program. Interrupting the calling thread cancels the solve.
   *
   * @throws IllegalArgumentException if the objective is not convex
   * @throws ResourceException if memory is short or the backend does not load
   */
  public ProgramSolution solve(ConicProgram problem) {
    return new Run(settings).solve(Arguments.present(problem, "problem"));
  }

  /** Solves a problem of either kind, as the other two methods do. */
  public Solution solve(Problem problem) {
    return problem instanceof ConicProgram program
        ? solve(program)
        : solve((ComplementarityProblem) problem);
  }

  /**
   * Predicts the strategy and the memory of a solve.
   *
   * @throws IllegalArgumentException if a program's objective is not convex
   * @throws ResourceException if memory is too short even for that, or the backend does not load
   */
  public Plan plan(Problem problem) {
    return new Run(settings).plan(Arguments.present(problem, "problem"));
  }

  /**
   * Loads the backend and describes it for people: its BLAS build and platform.
   *
   * @throws ResourceException if the backend does not load
   */
  public String describeBackend() {
    return Run.describeBackend();
  }
}
