package org.mslcp.internal.blas;

import static org.bytedeco.openblas.global.openblas_nolapack.cblas_daxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ddot;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dscal;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsymm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsymv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrmm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsv;

/**
 * BLAS on panels, with the output last. Symmetric matrices are held in their lower triangle.
 *
 * <p>A large call is cut into {@link Slices} for the team, unless a parallel loop is running.
 * OpenBLAS's own threads wait for each other by spinning, which on a machine with other work made a
 * factorisation of order 860 take 340 ms instead of 5.
 */
public final class Blas {
  static final int BY_COLUMNS = 102;
  private static final int LOWER = 122;

  private Blas() {}

  /** The dot product of two vectors. */
  public static double dot(Panel x, Panel y) {
    Panel.require(x.rows() == y.rows() && x.columns() == 1 && y.columns() == 1, "dot");
    NativeThread thread = NativeThread.current();
    return cblas_ddot(x.rows(), thread.at(0, x), 1, thread.at(1, y), 1);
  }

  /** y += alpha x, for vectors. */
  public static void addScaled(double alpha, Panel x, Panel y) {
    Panel.require(x.rows() == y.rows() && x.columns() == 1 && y.columns() == 1, "addScaled");
    NativeThread thread = NativeThread.current();
    cblas_daxpy(x.rows(), alpha, thread.at(0, x), 1, thread.at(1, y), 1);
  }

  /** x *= alpha, for a vector. */
  public static void scale(double alpha, Panel x) {
    Panel.require(x.columns() == 1, "scale");
    cblas_dscal(x.rows(), alpha, NativeThread.current().at(0, x), 1);
  }

  /** c = alpha op(a) op(b) + beta c. */
  public static void multiply(
      double alpha, Panel a, Op opA, Panel b, Op opB, double beta, Panel c) {
    int inner = opA.columns(a);
    Panel.require(
        opA.rows(a) == c.rows() && opB.columns(b) == c.columns() && opB.rows(b) == inner,
        "multiply");
    NativeThread thread = NativeThread.current();
    if (thread.shouldShare(2.0 * c.rows() * c.columns() * inner)) {
      if (c.columns() >= c.rows()) {
        Slices.evenly(
            c.columns(),
            (from, count) ->
                multiply(
                    alpha,
                    a,
                    opA,
                    opB.columnRange(b, from, count),
                    opB,
                    beta,
                    Op.PLAIN.columnRange(c, from, count)));
      } else {
        Slices.evenly(
            c.rows(),
            (from, count) ->
                multiply(
                    alpha,
                    opA.rowRange(a, from, count),
                    opA,
                    b,
                    opB,
                    beta,
                    Op.PLAIN.rowRange(c, from, count)));
      }
    } else if (c.columns() == 1 && opB == Op.PLAIN && inner > 0) {
      cblas_dgemv(
          BY_COLUMNS,
          opA.code,
          a.rows(),
          a.columns(),
          alpha,
          thread.at(0, a),
          a.stride(),
          thread.at(1, b),
          1,
          beta,
          thread.at(2, c),
          1);
    } else {
      cblas_dgemm(
          BY_COLUMNS,
          opA.code,
          opB.code,
          c.rows(),
          c.columns(),
          inner,
          alpha,
          thread.at(0, a),
          a.stride(),
          thread.at(1, b),
          b.stride(),
          beta,
          thread.at(2, c),
          c.stride());
    }
  }

  /** c = alpha s b + beta c, or alpha b s + beta c, for a symmetric s. */
  public static void multiplySymmetric(
      double alpha, Side side, Panel s, Panel b, double beta, Panel c) {
    requireSquare(s, side.order(b), "multiplySymmetric");
    Panel.require(b.rows() == c.rows() && b.columns() == c.columns(), "multiplySymmetric");
    NativeThread thread = NativeThread.current();
    if (c.columns() == 1 && side == Side.LEFT) {
      cblas_dsymv(
          BY_COLUMNS,
          LOWER,
          s.rows(),
          alpha,
          thread.at(0, s),
          s.stride(),
          thread.at(1, b),
          1,
          beta,
          thread.at(2, c),
          1);
    } else if (thread.shouldShare(2.0 * c.rows() * c.columns() * s.rows())) {
      Slices.evenly(
          side.vectors(b),
          (from, count) ->
              multiplySymmetric(
                  alpha, side, s, side.range(b, from, count), beta, side.range(c, from, count)));
    } else {
      cblas_dsymm(
          BY_COLUMNS,
          side.code,
          LOWER,
          c.rows(),
          c.columns(),
          alpha,
          thread.at(0, s),
          s.stride(),
          thread.at(1, b),
          b.stride(),
          beta,
          thread.at(2, c),
          c.stride());
    }
  }

  /** The lower triangle of c = alpha op(a) op(a)' + beta c. */
  public static void gram(double alpha, Panel a, Op op, double beta, Panel c) {
    int order = op.rows(a);
    requireSquare(c, order, "gram");
    NativeThread thread = NativeThread.current();
    if (!thread.shouldShare((double) order * order * op.columns(a))) {
      cblas_dsyrk(
          BY_COLUMNS,
          LOWER,
          op.code,
          order,
          op.columns(a),
          alpha,
          thread.at(0, a),
          a.stride(),
          beta,
          thread.at(1, c),
          c.stride());
      return;
    }
    Slices.ofTriangle(
        order,
        (from, count) -> {
          Panel own = op.rowRange(a, from, count);
          int below = from + count;
          gram(alpha, own, op, beta, c.part(from, from, count, count));
          multiply(
              alpha,
              op.rowRange(a, below, order - below),
              op,
              own,
              op.opposite(),
              beta,
              c.part(below, from, order - below, count));
        });
  }

  /** Overwrites b with op(t) b, or b op(t). */
  public static void multiplyTriangular(Side side, Triangle shape, Panel t, Op op, Panel b) {
    multiplyTriangular(1, side, shape, t, op, b);
  }

  static void multiplyTriangular(double alpha, Side side, Triangle shape, Panel t, Op op, Panel b) {
    requireSquare(t, side.order(b), "multiplyTriangular");
    NativeThread thread = NativeThread.current();
    if (thread.shouldShare((double) b.rows() * b.columns() * t.rows())) {
      Slices.evenly(
          side.vectors(b),
          (from, count) ->
              multiplyTriangular(alpha, side, shape, t, op, side.range(b, from, count)));
    } else {
      cblas_dtrmm(
          BY_COLUMNS,
          side.code,
          shape.half,
          op.code,
          shape.diagonal,
          b.rows(),
          b.columns(),
          alpha,
          thread.at(0, t),
          t.stride(),
          thread.at(1, b),
          b.stride());
    }
  }

  /** Overwrites b with op(t)⁻¹ b, or b op(t)⁻¹. */
  public static void solveTriangular(Side side, Triangle shape, Panel t, Op op, Panel b) {
    requireSquare(t, side.order(b), "solveTriangular");
    NativeThread thread = NativeThread.current();
    if (b.columns() == 1 && side == Side.LEFT) {
      cblas_dtrsv(
          BY_COLUMNS,
          shape.half,
          op.code,
          shape.diagonal,
          t.rows(),
          thread.at(0, t),
          t.stride(),
          thread.at(1, b),
          1);
    } else if (thread.shouldShare((double) b.rows() * b.columns() * t.rows())) {
      Slices.evenly(
          side.vectors(b),
          (from, count) -> solveTriangular(side, shape, t, op, side.range(b, from, count)));
    } else {
      cblas_dtrsm(
          BY_COLUMNS,
          side.code,
          shape.half,
          op.code,
          shape.diagonal,
          b.rows(),
          b.columns(),
          1,
          thread.at(0, t),
          t.stride(),
          thread.at(1, b),
          b.stride());
    }
  }

  static void requireSquare(Panel panel, int order, String operation) {
    Panel.require(panel.rows() == order && panel.columns() == order, operation);
  }
}
