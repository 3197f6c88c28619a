package org.mslcp;

import org.mslcp.internal.blas.OpenBlas;

/** One solve: carries a problem from the API's types to the engine, and its result back. */
final class Run {
  private final Settings settings;

  Run(Settings settings) {
    this.settings = settings;
  }

  static String describeBackend() {
    return OpenBlas.describe();
  }

  ComplementaritySolution solve(ComplementarityProblem problem) {
    throw new UnsupportedOperationException(problem + " " + settings);
  }

  ProgramSolution solve(ConicProgram problem) {
    throw new UnsupportedOperationException(problem + " " + settings);
  }

  Plan plan(Problem problem) {
    throw new UnsupportedOperationException(problem + " " + settings);
  }
}
