package org.mslcp.internal.blas;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dlarfg_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dlarft_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dstedc_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_slarfg_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_slarft_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_sstedc_work;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_daxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dcopy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ddot;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_drot;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsymv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_saxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_scopy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sdot;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_srot;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ssymv;
import static org.mslcp.internal.blas.Blas.BY_COLUMNS;

import java.util.Objects;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.IntPointer;

/**
 * A panel of either precision, so that one eigensolver serves both. Each routine is one call on the
 * calling thread, takes its shape from this matrix, and trusts the other operands to agree.
 *
 * @param bytes of an entry
 */
record RealMatrix(long address, int rows, int columns, int stride, int bytes) {
  private static final int LOWER = Triangle.LOWER.half;

  static RealMatrix of(Panel a) {
    return new RealMatrix(a.address(), a.rows(), a.columns(), a.stride(), Double.BYTES);
  }

  static RealMatrix of(SinglePanel a) {
    return new RealMatrix(a.address(0, 0), a.rows(), a.columns(), a.rows(), Float.BYTES);
  }

  private boolean isSingle() {
    return bytes == Float.BYTES;
  }

  /** The unit of rounding. */
  double epsilon() {
    return (isSingle() ? Math.ulp(1f) : Math.ulp(1.0)) / 2;
  }

  RealMatrix part(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows);
    Objects.checkFromIndexSize(column, width, columns);
    return new RealMatrix(
        address + bytes * ((long) column * stride + row), height, width, stride, bytes);
  }

  RealMatrix rowRange(int first, int count) {
    return part(first, 0, count, columns);
  }

  RealMatrix columnRange(int first, int count) {
    return part(0, first, rows, count);
  }

  RealMatrix column(int column) {
    return columnRange(column, 1);
  }

  /** The storage of a matrix without gaps in another shape, which is no larger. */
  RealMatrix reshaped(int height, int width) {
    Panel.require(stride == rows && (long) height * width <= (long) rows * columns, "reshaped");
    return new RealMatrix(address, height, width, Math.max(1, height), bytes);
  }

  private DoublePointer doubles(int slot) {
    return NativeThread.current().doublesAt(slot, address);
  }

  private FloatPointer floats(int slot) {
    return NativeThread.current().floatsAt(slot, address);
  }

  double get(int row, int column) {
    RealMatrix entry = part(row, column, 1, 1);
    return isSingle() ? entry.floats(0).get() : entry.doubles(0).get();
  }

  void set(int row, int column, double value) {
    RealMatrix entry = part(row, column, 1, 1);
    if (isSingle()) {
      entry.floats(0).put((float) value);
    } else {
      entry.doubles(0).put(value);
    }
  }

  /** Fills the first column. */
  void write(double[] values) {
    if (isSingle()) {
      float[] rounded = new float[rows];
      for (int k = 0; k < rows; k++) {
        rounded[k] = (float) values[k];
      }
      floats(0).put(rounded);
    } else {
      doubles(0).put(values, 0, rows);
    }
  }

  void clear() {
    double[] zeros = new double[rows];
    for (int column = 0; column < columns; column++) {
      column(column).write(zeros);
    }
  }

  /** For columns, as are the next three. */
  void copyTo(RealMatrix y) {
    if (isSingle()) {
      cblas_scopy(rows, floats(0), 1, y.floats(1), 1);
    } else {
      cblas_dcopy(rows, doubles(0), 1, y.doubles(1), 1);
    }
  }

  void addTo(double alpha, RealMatrix y) {
    if (isSingle()) {
      cblas_saxpy(rows, (float) alpha, floats(0), 1, y.floats(1), 1);
    } else {
      cblas_daxpy(rows, alpha, doubles(0), 1, y.doubles(1), 1);
    }
  }

  double dot(RealMatrix y) {
    return isSingle()
        ? cblas_sdot(rows, floats(0), 1, y.floats(1), 1)
        : cblas_ddot(rows, doubles(0), 1, y.doubles(1), 1);
  }

  /** (x, y) becomes (cx + sy, cy − sx). */
  void rotate(RealMatrix y, double c, double s) {
    if (isSingle()) {
      cblas_srot(rows, floats(0), 1, y.floats(1), 1, (float) c, (float) s);
    } else {
      cblas_drot(rows, doubles(0), 1, y.doubles(1), 1, c, s);
    }
  }

  /** y = alpha op(this) x + beta y, where x is a column or a row. */
  void gemv(double alpha, Op op, RealMatrix x, int beta, RealMatrix y) {
    int step = x.columns > 1 ? x.stride : 1;
    NativeThread thread = NativeThread.begin();
    if (isSingle()) {
      cblas_sgemv(
          BY_COLUMNS,
          op.code,
          rows,
          columns,
          (float) alpha,
          floats(0),
          stride,
          x.floats(1),
          step,
          beta,
          y.floats(2),
          1);
    } else {
      cblas_dgemv(
          BY_COLUMNS,
          op.code,
          rows,
          columns,
          alpha,
          doubles(0),
          stride,
          x.doubles(1),
          step,
          beta,
          y.doubles(2),
          1);
    }
    thread.close();
  }

  /** y = alpha this x, by the lower triangle. */
  void symv(double alpha, RealMatrix x, RealMatrix y) {
    NativeThread thread = NativeThread.begin();
    if (isSingle()) {
      cblas_ssymv(
          BY_COLUMNS,
          LOWER,
          rows,
          (float) alpha,
          floats(0),
          stride,
          x.floats(1),
          1,
          0,
          y.floats(2),
          1);
    } else {
      cblas_dsymv(
          BY_COLUMNS, LOWER, rows, alpha, doubles(0), stride, x.doubles(1), 1, 0, y.doubles(2), 1);
    }
    thread.close();
  }

  /** This = alpha op(a) op(b) + beta this. */
  void gemm(int alpha, RealMatrix a, Op opA, RealMatrix b, Op opB, int beta) {
    int inner = opA == Op.PLAIN ? a.columns : a.rows;
    NativeThread thread = NativeThread.begin();
    if (isSingle()) {
      cblas_sgemm(
          BY_COLUMNS,
          opA.code,
          opB.code,
          rows,
          columns,
          inner,
          alpha,
          a.floats(0),
          a.stride,
          b.floats(1),
          b.stride,
          beta,
          floats(2),
          stride);
    } else {
      cblas_dgemm(
          BY_COLUMNS,
          opA.code,
          opB.code,
          rows,
          columns,
          inner,
          alpha,
          a.doubles(0),
          a.stride,
          b.doubles(1),
          b.stride,
          beta,
          doubles(2),
          stride);
    }
    thread.close();
  }

  /**
   * Finds the I − τvv' that takes this column to a multiple of the first unit vector. The multiple
   * replaces the first entry, which is 1 in v, and v replaces the others.
   */
  void larfg(RealMatrix tau) {
    RealMatrix rest = rowRange(1, rows - 1);
    if (isSingle()) {
      LAPACKE_slarfg_work(rows, floats(0), rest.floats(1), 1, tau.floats(2));
    } else {
      LAPACKE_dlarfg_work(rows, doubles(0), rest.doubles(1), 1, tau.doubles(2));
    }
  }

  /** Writes the upper triangle of the T with which these reflectors' product is I − VTV'. */
  void larft(RealMatrix taus, RealMatrix t) {
    byte forward = 'F';
    byte inColumns = 'C';
    NativeThread thread = NativeThread.begin();
    if (isSingle()) {
      LAPACKE_slarft_work(
          BY_COLUMNS,
          forward,
          inColumns,
          rows,
          columns,
          floats(0),
          stride,
          taus.floats(1),
          t.floats(2),
          t.stride);
    } else {
      LAPACKE_dlarft_work(
          BY_COLUMNS,
          forward,
          inColumns,
          rows,
          columns,
          doubles(0),
          stride,
          taus.doubles(1),
          t.doubles(2),
          t.stride);
    }
    thread.close();
  }

  /**
   * Becomes the eigenvectors of the tridiagonal matrix with the bands d and e, and leaves their
   * values in d. Returns whether it converged.
   */
  boolean stedc(RealMatrix d, RealMatrix e, RealMatrix reals, RealMatrix integers) {
    int length = Math.toIntExact((long) rows * (rows + 4) + 1);
    int count = Lapack.eigenIntegers(rows);
    RealMatrix work = reals.reshaped(length, 1);
    byte fresh = 'I';
    try (NativeThread thread = NativeThread.begin()) {
      IntPointer ints = thread.intsAt(integers.reshaped(count, 1).address);
      int info =
          isSingle()
              ? LAPACKE_sstedc_work(
                  BY_COLUMNS,
                  fresh,
                  rows,
                  d.floats(0),
                  e.floats(1),
                  floats(2),
                  stride,
                  work.floats(3),
                  length,
                  ints,
                  count)
              : LAPACKE_dstedc_work(
                  BY_COLUMNS,
                  fresh,
                  rows,
                  d.doubles(0),
                  e.doubles(1),
                  doubles(2),
                  stride,
                  work.doubles(3),
                  length,
                  ints,
                  count);
      return info == 0;
    }
  }
}
