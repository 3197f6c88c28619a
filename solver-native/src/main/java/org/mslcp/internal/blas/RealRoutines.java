package org.mslcp.internal.blas;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dlauum_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dtrtri_work;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsymm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsymv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrmm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsv;
import static org.mslcp.internal.blas.Blas.BY_COLUMNS;
import static org.mslcp.internal.blas.Lapack.LOWER;

/** The routines for real entries. */
final class RealRoutines implements Routines {
  static final RealRoutines INSTANCE = new RealRoutines();

  private RealRoutines() {}

  @Override
  public void gemv(double alpha, Panel a, Op op, Panel x, double beta, Panel y) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_dgemv(
          BY_COLUMNS,
          op.code,
          a.rows(),
          a.columns(),
          alpha,
          thread.at(0, a),
          a.stride(),
          thread.at(1, x),
          1,
          beta,
          thread.at(2, y),
          1);
    }
  }

  @Override
  public void gemm(double alpha, Panel a, Op opA, Panel b, Op opB, double beta, Panel c) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_dgemm(
          BY_COLUMNS,
          opA.code,
          opB.code,
          c.rows(),
          c.columns(),
          opA.columns(a),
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

  @Override
  public void symv(double alpha, Panel s, Panel x, double beta, Panel y) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_dsymv(
          BY_COLUMNS,
          Triangle.LOWER.half,
          s.rows(),
          alpha,
          thread.at(0, s),
          s.stride(),
          thread.at(1, x),
          1,
          beta,
          thread.at(2, y),
          1);
    }
  }

  @Override
  public void symm(double alpha, Side side, Panel s, Panel b, double beta, Panel c) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_dsymm(
          BY_COLUMNS,
          side.code,
          Triangle.LOWER.half,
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

  @Override
  public void syrk(double alpha, Panel a, Op op, double beta, Panel c) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_dsyrk(
          BY_COLUMNS,
          Triangle.LOWER.half,
          op.code,
          c.rows(),
          op.columns(a),
          alpha,
          thread.at(0, a),
          a.stride(),
          beta,
          thread.at(1, c),
          c.stride());
    }
  }

  @Override
  public void trmm(double alpha, Side side, Triangle shape, Panel t, Op op, Panel b) {
    try (NativeThread thread = NativeThread.begin()) {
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

  @Override
  public void trsv(Triangle shape, Panel t, Op op, Panel x) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_dtrsv(
          BY_COLUMNS,
          shape.half,
          op.code,
          shape.diagonal,
          t.rows(),
          thread.at(0, t),
          t.stride(),
          thread.at(1, x),
          1);
    }
  }

  @Override
  public void trsm(Side side, Triangle shape, Panel t, Op op, Panel b) {
    try (NativeThread thread = NativeThread.begin()) {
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

  @Override
  public int potrf(Panel a) {
    try (NativeThread thread = NativeThread.begin()) {
      return LAPACKE_dpotrf_work(BY_COLUMNS, LOWER, a.rows(), thread.at(0, a), a.stride());
    }
  }

  @Override
  public void trtri(Panel l) {
    try (NativeThread thread = NativeThread.begin()) {
      LAPACKE_dtrtri_work(BY_COLUMNS, LOWER, (byte) 'N', l.rows(), thread.at(0, l), l.stride());
    }
  }

  @Override
  public void lauum(Panel l) {
    try (NativeThread thread = NativeThread.begin()) {
      LAPACKE_dlauum_work(BY_COLUMNS, LOWER, l.rows(), thread.at(0, l), l.stride());
    }
  }

  @Override
  public int syevd(Panel a, boolean vectors, Panel values, NativeArray workspace) {
    Panel reals = workspace.panel(0, reals(a.rows(), vectors), 1);
    Panel integers = workspace.panel(reals.rows(), Lapack.eigenIntegers(a.rows()), 1);
    try (NativeThread thread = NativeThread.begin()) {
      return LAPACKE_dsyevd_work(
          BY_COLUMNS,
          (byte) (vectors ? 'V' : 'N'),
          LOWER,
          a.rows(),
          thread.at(0, a),
          a.stride(),
          thread.at(1, values),
          thread.at(2, reals),
          reals.rows(),
          thread.intsAt(integers.address()),
          integers.rows());
    }
  }

  @Override
  public long syevdWorkspace(int order, boolean vectors) {
    return (long) reals(order, vectors) + Lapack.eigenIntegers(order);
  }

  private static int reals(int order, boolean vectors) {
    return Lapack.eigenEntries(order, vectors ? 2 : 0);
  }
}
