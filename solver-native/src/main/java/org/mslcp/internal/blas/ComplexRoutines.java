package org.mslcp.internal.blas;

import static org.bytedeco.openblas.global.openblas.LAPACKE_zheevd_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zlauum_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_ztrtri_work;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zaxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zhemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zhemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zherk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ztrmm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ztrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ztrsv;
import static org.mslcp.internal.blas.Blas.BY_COLUMNS;
import static org.mslcp.internal.blas.Lapack.LOWER;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;

/** The routines for complex entries. */
final class ComplexRoutines implements Routines {
  static final ComplexRoutines INSTANCE = new ComplexRoutines();

  private static final int CONJUGATE_TRANSPOSED = 113;

  /** The library takes complex factors by address. */
  private static final ThreadLocal<Factor> ALPHA = ThreadLocal.withInitial(Factor::new);

  private static final ThreadLocal<Factor> BETA = ThreadLocal.withInitial(Factor::new);

  private ComplexRoutines() {}

  static void axpy(double real, double imaginary, Panel x, Panel y) {
    NativeThread thread = NativeThread.current();
    cblas_zaxpy(x.rows(), alpha(real, imaginary), thread.at(0, x), 1, thread.at(1, y), 1);
  }

  @Override
  public void gemv(double alpha, Panel a, Op op, Panel x, double beta, Panel y) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_zgemv(
          BY_COLUMNS,
          code(op),
          a.rows(),
          a.columns(),
          alpha(alpha, 0),
          thread.at(0, a),
          a.stride(),
          thread.at(1, x),
          1,
          beta(beta),
          thread.at(2, y),
          1);
    }
  }

  @Override
  public void gemm(double alpha, Panel a, Op opA, Panel b, Op opB, double beta, Panel c) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_zgemm(
          BY_COLUMNS,
          code(opA),
          code(opB),
          c.rows(),
          c.columns(),
          opA.columns(a),
          alpha(alpha, 0),
          thread.at(0, a),
          a.stride(),
          thread.at(1, b),
          b.stride(),
          beta(beta),
          thread.at(2, c),
          c.stride());
    }
  }

  @Override
  public void symv(double alpha, Panel s, Panel x, double beta, Panel y) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_zhemv(
          BY_COLUMNS,
          Triangle.LOWER.half,
          s.rows(),
          alpha(alpha, 0),
          thread.at(0, s),
          s.stride(),
          thread.at(1, x),
          1,
          beta(beta),
          thread.at(2, y),
          1);
    }
  }

  @Override
  public void symm(double alpha, Side side, Panel s, Panel b, double beta, Panel c) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_zhemm(
          BY_COLUMNS,
          side.code,
          Triangle.LOWER.half,
          c.rows(),
          c.columns(),
          alpha(alpha, 0),
          thread.at(0, s),
          s.stride(),
          thread.at(1, b),
          b.stride(),
          beta(beta),
          thread.at(2, c),
          c.stride());
    }
  }

  @Override
  public void syrk(double alpha, Panel a, Op op, double beta, Panel c) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_zherk(
          BY_COLUMNS,
          Triangle.LOWER.half,
          code(op),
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
      cblas_ztrmm(
          BY_COLUMNS,
          side.code,
          shape.half,
          code(op),
          shape.diagonal,
          b.rows(),
          b.columns(),
          alpha(alpha, 0),
          thread.at(0, t),
          t.stride(),
          thread.at(1, b),
          b.stride());
    }
  }

  @Override
  public void trsv(Triangle shape, Panel t, Op op, Panel x) {
    try (NativeThread thread = NativeThread.begin()) {
      cblas_ztrsv(
          BY_COLUMNS,
          shape.half,
          code(op),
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
      cblas_ztrsm(
          BY_COLUMNS,
          side.code,
          shape.half,
          code(op),
          shape.diagonal,
          b.rows(),
          b.columns(),
          alpha(1, 0),
          thread.at(0, t),
          t.stride(),
          thread.at(1, b),
          b.stride());
    }
  }

  @Override
  public int potrf(Panel a) {
    try (NativeThread thread = NativeThread.begin()) {
      return LAPACKE_zpotrf_work(BY_COLUMNS, LOWER, a.rows(), thread.at(0, a), a.stride());
    }
  }

  @Override
  public void trtri(Panel l) {
    try (NativeThread thread = NativeThread.begin()) {
      LAPACKE_ztrtri_work(BY_COLUMNS, LOWER, (byte) 'N', l.rows(), thread.at(0, l), l.stride());
    }
  }

  @Override
  public void lauum(Panel l) {
    try (NativeThread thread = NativeThread.begin()) {
      LAPACKE_zlauum_work(BY_COLUMNS, LOWER, l.rows(), thread.at(0, l), l.stride());
    }
  }

  @Override
  public int syevd(Panel a, boolean vectors, Panel values, NativeArray workspace) {
    int order = a.rows();
    Panel complexes = workspace.panel(0, complexes(order, vectors), 1, 2);
    Panel reals = workspace.panel(2L * complexes.rows(), reals(order, vectors), 1);
    Panel integers = workspace.panel(reals.offset() + reals.rows(), Lapack.eigenIntegers(order), 1);
    try (NativeThread thread =
        NativeThread.begin(Lapack.EIGEN_FLOPS * a.flopsPerOperation() * Math.pow(a.rows(), 3))) {
      return LAPACKE_zheevd_work(
          BY_COLUMNS,
          (byte) (vectors ? 'V' : 'N'),
          LOWER,
          order,
          thread.at(0, a),
          a.stride(),
          thread.at(1, values),
          thread.at(2, complexes),
          complexes.rows(),
          thread.at(3, reals),
          reals.rows(),
          thread.intsAt(integers.address()),
          integers.rows());
    }
  }

  @Override
  public long syevdWorkspace(int order, boolean vectors) {
    return 2L * complexes(order, vectors) + reals(order, vectors) + Lapack.eigenIntegers(order);
  }

  private static int complexes(int order, boolean vectors) {
    return Lapack.eigenEntries(order, vectors ? 1 : 0);
  }

  private static int reals(int order, boolean vectors) {
    return Lapack.eigenEntries(order, vectors ? 2 : 0);
  }

  private static int code(Op op) {
    return op == Op.PLAIN ? op.code : CONJUGATE_TRANSPOSED;
  }

  private static DoublePointer alpha(double real, double imaginary) {
    return ALPHA.get().set(real, imaginary);
  }

  private static DoublePointer beta(double real) {
    return BETA.get().set(real, 0);
  }

  private static final class Factor {
    private final DoubleBuffer parts =
        ByteBuffer.allocateDirect(2 * Double.BYTES).order(ByteOrder.nativeOrder()).asDoubleBuffer();
    private final DoublePointer address = new DoublePointer(parts);

    DoublePointer set(double real, double imaginary) {
      parts.put(0, real).put(1, imaginary);
      return address;
    }
  }
}
