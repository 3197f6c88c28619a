package org.mslcp.benchmarks;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.ordering.EliminationTree;
import org.mslcp.internal.ordering.Graph;
import org.mslcp.internal.ordering.Ordering;
import org.mslcp.internal.sparse.SparseFactor;
import org.mslcp.internal.sparse.SparseLdl;
import org.mslcp.internal.sparse.SparseLu;
import org.mslcp.internal.sparse.Symbolic;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Each phase of the sparse direct solver, on grids in two and three dimensions. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class SparseBenchmark {
  /** A grid's matrix and an open session. */
  @State(Scope.Benchmark)
  public static class Grid {
    @Param({"300x300", "30x30x30"})
    public String box;

    @Param("2")
    public int threads;

    NativeSession session;
    SparseMatrix lower;
    Ordering ordering;

    @Setup
    public void open() {
      session = NativeSession.open(threads);
      lower = SparseGrids.lowerLaplacian(box);
      ordering = new Ordering(Graph.of(lower), 0);
    }

    @TearDown
    public void close() {
      session.close();
    }
  }

  /** The grid's factorisation, computed once already. */
  @State(Scope.Benchmark)
  public static class Factored {
    @Param({"ldl", "lu"})
    public String kind;

    NativeSession session;
    SparseMatrix matrix;
    SparseFactor factor;
    double[] thresholds;
    double[] x;
    double[] y;

    @Setup
    public void prepare(Grid grid) {
      session = grid.session;
      boolean lu = kind.equals("lu");
      matrix = lu ? SparseGrids.convectionDiffusion(grid.box) : grid.lower;
      Symbolic symbolic = session.call(() -> Symbolic.analyse(matrix, session.team()));
      byte[] signs = new byte[symbolic.size()];
      Arrays.fill(signs, (byte) 1);
      factor =
          lu
              ? new SparseLu(symbolic, matrix, session)
              : new SparseLdl(symbolic, matrix, signs, session);
      thresholds = new double[signs.length];
      x = new double[signs.length];
      y = new double[signs.length];
      refactor();
    }

    void refactor() {
      session.run(() -> factor.factor(matrix.values(), thresholds, thresholds));
    }
  }

  @Benchmark
  public EliminationTree minimumDegree(Grid grid) {
    return grid.ordering.minimumDegree();
  }

  /** This includes a minimum degree ordering, which picks the columns to leave out. */
  @Benchmark
  public EliminationTree nestedDissection(Grid grid) {
    return grid.session.call(() -> grid.ordering.nestedDissection(grid.session.team()));
  }

  @Benchmark
  public Symbolic analyse(Grid grid) {
    return grid.session.call(() -> Symbolic.analyse(grid.lower, grid.session.team()));
  }

  @Benchmark
  public void factor(Factored state) {
    state.refactor();
  }

  @Benchmark
  public void solve(Factored state) {
    Arrays.fill(state.x, 1);
    state.session.run(() -> state.factor.solve(state.x));
  }

  @Benchmark
  public void solvePair(Factored state) {
    Arrays.fill(state.x, 1);
    Arrays.fill(state.y, 1);
    state.session.run(() -> state.factor.solve(state.x, state.y));
  }
}
