package org.mslcp.internal.blas;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqrf_work;
import static org.mslcp.internal.blas.Blas.BY_COLUMNS;

import java.nio.DoubleBuffer;

/**
 * LAPACK on panels, in place and on the caller's workspace. Symmetric means the lower triangle. The
 * Cholesky factorisation, its inverse and the eigen-decomposition also take complex Hermitian
 * matrices.
 */
public final class Lapack {
  /** The largest order whose eigenvector workspace a 32-bit length can describe. */
  public static final int MAX_EIGEN_ORDER = 32_000;

  static final byte LOWER = 'L';

  /** The operations of an eigen-decomposition that threads can share, over its order cubed. */
  static final double EIGEN_FLOPS = 0.6;

  /** Room for LAPACK's blocked reductions, in columns. */
  private static final int BLOCK_COLUMNS = 70;

  private Lapack() {}

  /**
   * Overwrites the lower triangle with its Cholesky factor.
   *
   * @return the number of leading columns factored: the order, if the matrix is positive definite
   */
  public static int cholesky(Panel a) {
    Blas.requireSquare(a, a.rows(), "cholesky");
    int factored = Cholesky.factor(a);
    // OpenBLAS takes NaN for a positive pivot.
    for (int k = 0; k < factored; k++) {
      if (!Double.isFinite(a.get(k, k))) {
        return k;
      }
    }
    return factored;
  }

  /** Overwrites a Cholesky factor with the lower triangle of the factored matrix's inverse. */
  public static void invertFromCholesky(Panel factor) {
    Blas.requireSquare(factor, factor.rows(), "invertFromCholesky");
    Cholesky.invertTriangle(factor);
    Cholesky.square(factor);
  }

  /**
   * Overwrites a square matrix with its LU factors, with row exchanges recorded in {@code pivots},
   * a vector as long as the order. Returns whether every pivot is finite and nonzero.
   */
  public static boolean lu(Panel a, Panel pivots) {
    Panel.require(pivots.rows() == a.rows() && pivots.columns() == 1, "lu");
    Blas.requireSquare(a, a.rows(), "lu");
    Lu.factor(a, pivots);
    boolean regular = true;
    for (int k = 0; regular && k < a.rows(); k++) {
      regular = a.get(k, k) != 0 && Double.isFinite(a.get(k, k));
    }
    return regular;
  }

  /** Overwrites b with the solution of the system for which {@link #lu} succeeded. */
  public static void solveLu(Panel factors, Panel pivots, Op op, Panel b) {
    Blas.requireSquare(factors, b.rows(), "solveLu");
    Panel.require(pivots.rows() == b.rows() && pivots.columns() == 1, "solveLu");
    if (op == Op.PLAIN) {
      Lu.exchangeRows(pivots, 0, b.rows(), 1, b);
      Blas.solveTriangular(Side.LEFT, Triangle.UNIT_LOWER, factors, op, b);
      Blas.solveTriangular(Side.LEFT, Triangle.UPPER, factors, op, b);
    } else {
      Blas.solveTriangular(Side.LEFT, Triangle.UPPER, factors, op, b);
      Blas.solveTriangular(Side.LEFT, Triangle.UNIT_LOWER, factors, op, b);
      Lu.exchangeRows(pivots, 0, b.rows(), -1, b);
    }
  }

  /** Overwrites the upper triangle of a tall matrix with the R of its QR factorisation. */
  public static void triangularize(Panel a, NativeArray workspace) {
    Panel.require(a.rows() >= a.columns(), "triangularize");
    Panel reflectors = workspace.panel(0, a.columns(), 1);
    Panel work = workspace.panel(a.columns(), (BLOCK_COLUMNS - 1) * a.columns() + 1, 1);
    try (NativeThread thread = NativeThread.begin((double) a.rows() * a.columns() * a.columns())) {
      LAPACKE_dgeqrf_work(
          BY_COLUMNS,
          a.rows(),
          a.columns(),
          thread.at(0, a),
          a.stride(),
          thread.at(1, reflectors),
          thread.at(2, work),
          work.rows());
    }
  }

  /** The length of the workspace for {@link #triangularize}. */
  public static long triangularizeWorkspace(int columns) {
    return (long) BLOCK_COLUMNS * columns + 1;
  }

  /** The length of the workspace for {@link #eigen}. */
  public static long eigenWorkspace(Panel a, boolean vectors) {
    return isShared(a)
        ? SymmetricEigen.solveWorkspace(a.rows(), vectors)
        : Routines.of(a).syevdWorkspace(a.rows(), vectors);
  }

  private static boolean isShared(Panel a) {
    return !a.isComplex() && a.rows() >= SymmetricEigen.LEAST_ORDER;
  }

  /**
   * Puts the eigenvalues of a symmetric matrix in {@code values}, ascending, and overwrites the
   * matrix with its eigenvectors or, if none are wanted, with scratch. Returns whether it
   * converged.
   */
  public static boolean eigen(Panel a, boolean vectors, Panel values, NativeArray workspace) {
    int order = a.rows();
    Blas.requireSquare(a, order, "eigen");
    Panel.require(
        values.rows() == order && values.columns() == 1 && order <= MAX_EIGEN_ORDER, "eigen");
    if (!finiteLower(a)) {
      return false; // LAPACK would print a complaint about its arguments
    }
    return isShared(a)
        ? SymmetricEigen.solve(a, vectors, values, workspace)
        : Routines.of(a).syevd(a, vectors, values, workspace) == 0;
  }

  /** As {@link SingleBlas#decompose}, in double precision. It returns false if a is not finite. */
  public static boolean decompose(Panel a, Panel bands, Panel vectors, NativeArray workspace) {
    requireReduction(a, bands, vectors, "decompose");
    Blas.requireSquare(vectors, a.rows(), "decompose");
    return SymmetricEigen.decompose(
        RealMatrix.of(a),
        RealMatrix.of(bands),
        RealMatrix.of(vectors),
        SymmetricEigen.work(a.rows(), true, workspace));
  }

  /** As {@link SingleBlas#reflect}. */
  public static void reflect(Panel a, Panel bands, Panel vectors, NativeArray workspace) {
    requireReduction(a, bands, vectors, "reflect");
    Tridiagonalization.reflect(
        RealMatrix.of(a),
        RealMatrix.of(bands),
        RealMatrix.of(vectors),
        SymmetricEigen.work(a.rows(), true, workspace));
  }

  /** The length of the workspace for those two. */
  public static long decomposeWorkspace(int order) {
    return SymmetricEigen.workspace(order);
  }

  private static void requireReduction(Panel a, Panel bands, Panel vectors, String operation) {
    Blas.requireSquare(a, vectors.rows(), operation);
    Panel.require(bands.rows() == a.rows() && bands.columns() == 3, operation);
  }

  private static boolean finiteLower(Panel a) {
    double sum = 0;
    for (int column = 0; column < a.columns(); column++) {
      long start = a.index(column, column);
      DoubleBuffer window = a.array().window(start);
      int at = NativeArray.indexInWindow(start);
      for (int end = at + a.parts() * (a.rows() - column); at < end; at++) {
        sum += window.get(at);
      }
    }
    return Double.isFinite(sum);
  }

  /** Room for so many whole matrices, and for the blocked reductions. */
  static int eigenEntries(int order, int matrices) {
    return Math.toIntExact(
        (long) matrices * order * order + (long) BLOCK_COLUMNS * (order + BLOCK_COLUMNS));
  }

  static int eigenIntegers(int order) {
    return 5 * order + 3;
  }
}
