package org.mslcp.internal.blas;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dlag2s_work;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ssymm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ssyr2k;
import static org.mslcp.internal.blas.Blas.BY_COLUMNS;

import org.bytedeco.javacpp.FloatPointer;

/**
 * Products and eigen-decompositions in single precision, with the output last. Symmetric matrices
 * are held in their lower triangle, and a large call is cut into {@link Slices} for the team.
 */
public final class SingleBlas {
  private static final int LOWER = Triangle.LOWER.half;

  private SingleBlas() {}

  /** Rounds a matrix whose entries suit a float. */
  public static void round(Panel a, SinglePanel out) {
    Panel.require(a.rows() == out.rows() && a.columns() == out.columns(), "round");
    FloatPointer target = at(0, out, 0, 0);
    LAPACKE_dlag2s_work(
        BY_COLUMNS,
        a.rows(),
        a.columns(),
        NativeThread.current().at(0, a),
        a.stride(),
        target,
        out.rows());
  }

  /** c = op(a) b + beta c. */
  public static void multiply(SinglePanel a, Op op, SinglePanel b, float beta, SinglePanel c) {
    boolean plain = op == Op.PLAIN;
    Panel.require(
        (plain ? a.rows() : a.columns()) == c.rows()
            && (plain ? a.columns() : a.rows()) == b.rows()
            && b.columns() == c.columns(),
        "multiply");
    byColumns(
        c,
        b.rows(),
        (from, count) ->
            cblas_sgemm(
                BY_COLUMNS,
                op.code,
                Op.PLAIN.code,
                c.rows(),
                count,
                b.rows(),
                1,
                at(0, a, 0, 0),
                a.rows(),
                at(1, b, 0, from),
                b.rows(),
                beta,
                at(2, c, 0, from),
                c.rows()));
  }

  /** y = op(a) x for vectors, on the calling thread. */
  public static void multiplyVector(SinglePanel a, Op op, SinglePanel x, SinglePanel y) {
    SinglePanel tall = op == Op.PLAIN ? y : x;
    SinglePanel wide = op == Op.PLAIN ? x : y;
    Panel.require(
        tall.rows() == a.rows()
            && wide.rows() == a.columns()
            && x.columns() == 1
            && y.columns() == 1,
        "multiplyVector");
    try (NativeThread thread = NativeThread.begin()) {
      cblas_sgemv(
          BY_COLUMNS,
          op.code,
          a.rows(),
          a.columns(),
          1,
          at(0, a, 0, 0),
          a.rows(),
          at(1, x, 0, 0),
          1,
          0,
          thread.floatsAt(2, y.address(0, 0)),
          1);
    }
  }

  /** c = s b, for a symmetric s. */
  public static void multiplySymmetric(SinglePanel s, SinglePanel b, SinglePanel c) {
    int order = c.rows();
    Panel.require(
        isSquare(s, order) && b.rows() == order && b.columns() == c.columns(), "multiplySymmetric");
    byColumns(
        c,
        order,
        (from, count) ->
            cblas_ssymm(
                BY_COLUMNS,
                Side.LEFT.code,
                LOWER,
                order,
                count,
                1,
                at(0, s, 0, 0),
                order,
                at(1, b, 0, from),
                order,
                0,
                at(2, c, 0, from),
                order));
  }

  /** The lower triangle of c = (ab' + ba')/2. */
  public static void symmetricProduct(SinglePanel a, SinglePanel b, SinglePanel c) {
    int order = a.rows();
    int inner = a.columns();
    Panel.require(
        isSquare(c, order) && b.rows() == order && b.columns() == inner, "symmetricProduct");
    Slices.ofTriangle(
        Slices.count(2.0 * order * order * inner, order),
        order,
        asCall(
            (from, count) -> {
              cblas_ssyr2k(
                  BY_COLUMNS,
                  LOWER,
                  Op.PLAIN.code,
                  count,
                  inner,
                  0.5f,
                  at(0, a, from, 0),
                  order,
                  at(1, b, from, 0),
                  order,
                  0,
                  at(2, c, from, from),
                  order);
              int below = from + count;
              for (int term = 0; term < 2 && below < order; term++) {
                cblas_sgemm(
                    BY_COLUMNS,
                    Op.PLAIN.code,
                    Op.TRANSPOSED.code,
                    order - below,
                    count,
                    inner,
                    0.5f,
                    at(0, term == 0 ? a : b, below, 0),
                    order,
                    at(1, term == 0 ? b : a, from, 0),
                    order,
                    term,
                    at(2, c, below, from),
                    order);
              }
            }));
  }

  /**
   * Reduces a finite symmetric matrix to a tridiagonal one, and decomposes that. Returns whether it
   * converged.
   *
   * @param a is overwritten with the reflectors of the reduction
   * @param bands three columns: the first receives the ascending eigenvalues, and the last the
   *     reflectors' factors
   * @param vectors receives the tridiagonal matrix's eigenvectors, for {@link #reflect}
   */
  public static boolean decompose(
      SinglePanel a, SinglePanel bands, SinglePanel vectors, NativeArray workspace) {
    int order = a.rows();
    Panel.require(
        isSquare(a, order) && isSquare(vectors, order) && areBands(bands, order), "decompose");
    return SymmetricEigen.decompose(
        RealMatrix.of(a), RealMatrix.of(bands), RealMatrix.of(vectors), work(order, workspace));
  }

  private static RealMatrix work(int order, NativeArray workspace) {
    return RealMatrix.of(
        new SinglePanel(
            workspace, 0, SymmetricEigen.workRows(order), SymmetricEigen.workColumns(order, true)));
  }

  /** The length of the workspace for {@link #decompose} and {@link #reflect}. */
  public static long workspace(int order) {
    return SinglePanel.doubles(SymmetricEigen.workspace(order));
  }

  /** Turns some of the vectors that {@link #decompose} left into the matrix's own eigenvectors. */
  public static void reflect(
      SinglePanel a, SinglePanel bands, SinglePanel vectors, NativeArray workspace) {
    int order = a.rows();
    Panel.require(
        isSquare(a, order) && vectors.rows() == order && areBands(bands, order), "reflect");
    Tridiagonalization.reflect(
        RealMatrix.of(a), RealMatrix.of(bands), RealMatrix.of(vectors), work(order, workspace));
  }

  private static void byColumns(SinglePanel out, int inner, Slices.Body body) {
    Slices.evenly(
        Slices.count(2.0 * out.rows() * out.columns() * inner, out.columns()),
        out.columns(),
        asCall(body));
  }

  /** A body whose calls of BLAS count toward the callers that OpenBLAS has buffers for. */
  static Slices.Body asCall(Slices.Body body) {
    return (from, count) -> {
      NativeThread thread = NativeThread.begin();
      try {
        body.run(from, count);
      } finally {
        thread.close();
      }
    };
  }

  private static FloatPointer at(int slot, SinglePanel panel, int row, int column) {
    return NativeThread.current().floatsAt(slot, panel.address(row, column));
  }

  private static boolean isSquare(SinglePanel panel, int order) {
    return panel.rows() == order && panel.columns() == order;
  }

  private static boolean areBands(SinglePanel panel, int order) {
    return panel.rows() == order && panel.columns() == 3;
  }
}
