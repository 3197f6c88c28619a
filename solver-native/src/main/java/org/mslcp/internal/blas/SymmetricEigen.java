package org.mslcp.internal.blas;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dsterf_work;

import java.util.stream.IntStream;

/**
 * The eigen-decomposition of a large real symmetric matrix, with every stage on the team. LAPACK's
 * own leaves its secular equations to one thread, and OpenBLAS's threads then spin for tens of
 * milliseconds on the cores that the team needs.
 */
final class SymmetricEigen {
  /** Below this order LAPACK's own routine, on one thread, is as fast. */
  static final int LEAST_ORDER = 200;

  private SymmetricEigen() {}

  /** The entries of the workspace for {@link #decompose}, and for its reflectors afterwards. */
  static long workspace(int order) {
    return (long) workRows(order) * workColumns(order, true);
  }

  static int workRows(int order) {
    return order + DivideAndConquer.SPARE_ROWS;
  }

  static int workColumns(int order, boolean vectors) {
    return Math.max(Tridiagonalization.WORK_COLUMNS, vectors ? 2 * order : 0);
  }

  static RealMatrix work(int order, boolean vectors, NativeArray workspace) {
    return RealMatrix.of(workspace.panel(0, workRows(order), workColumns(order, vectors)));
  }

  /** As {@link SingleBlas#decompose}, in either precision. */
  static boolean decompose(RealMatrix a, RealMatrix bands, RealMatrix vectors, RealMatrix work) {
    return reduce(a, bands, work) && DivideAndConquer.decompose(bands, vectors, work);
  }

  /** Returns false on overflow. */
  private static boolean reduce(RealMatrix a, RealMatrix bands, RealMatrix work) {
    Tridiagonalization.reduce(a, bands, work);
    bands.set(a.rows() - 1, 1, 0);
    return IntStream.range(0, a.rows())
        .allMatch(k -> Double.isFinite(bands.get(k, 0) + bands.get(k, 1)));
  }

  /** The length of the workspace for {@link #solve}. */
  static long solveWorkspace(int order, boolean vectors) {
    return (long) workRows(order) * (workColumns(order, vectors) + 3 + (vectors ? order : 0));
  }

  /** As {@link Lapack#eigen}. */
  static boolean solve(Panel matrix, boolean vectors, Panel values, NativeArray workspace) {
    int order = matrix.rows();
    long length = (long) workRows(order) * workColumns(order, vectors);
    RealMatrix a = RealMatrix.of(matrix);
    RealMatrix work = work(order, vectors, workspace);
    Panel stored = workspace.panel(length, order, 3);
    RealMatrix bands = RealMatrix.of(stored);
    boolean converged;
    if (vectors) {
      RealMatrix found = RealMatrix.of(workspace.panel(length + 3L * order, order, order));
      converged = decompose(a, bands, found, work);
      Tridiagonalization.reflect(a, bands, found, work);
      Ranges.split(
          order,
          order,
          (from, to) ->
              IntStream.range(from, to).forEach(k -> found.column(k).copyTo(a.column(k))));
    } else {
      NativeThread thread = NativeThread.current();
      converged =
          reduce(a, bands, work)
              && LAPACKE_dsterf_work(order, thread.at(0, stored), thread.at(1, stored.column(1)))
                  == 0;
    }
    bands.column(0).copyTo(RealMatrix.of(values));
    return converged;
  }
}
