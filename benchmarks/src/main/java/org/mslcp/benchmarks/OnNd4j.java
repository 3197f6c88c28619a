package org.mslcp.benchmarks;

import org.mslcp.TensorBackend;

/** The same benchmarks on ND4J, under names that the other commands' patterns do not select. */
public final class OnNd4j {
  private OnNd4j() {}

  /** The Jordan algebra's operations. */
  public static class Algebra extends AlgebraBenchmark {
    @Override
    TensorBackend backend() {
      return TensorBackend.ND4J;
    }
  }

  /** Newton systems. */
  public static class Newton extends NewtonBenchmark {
    @Override
    TensorBackend backend() {
      return TensorBackend.ND4J;
    }
  }

  /** Whole solves. */
  public static class Solve extends SolveBenchmark {
    @Override
    TensorBackend backend() {
      return TensorBackend.ND4J;
    }
  }
}
