package org.mslcp.internal.tensor;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Blas;
import org.mslcp.internal.blas.Lapack;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.blas.Side;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.blas.Triangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.tensor.Scratch.Slot;

/** Operations on one symmetric matrix that take several BLAS calls and one thread's scratch. */
final class SymmetricKernels {
  /** Below this order, halving a product to skip its upper triangle saves less than it costs. */
  private static final int HALVING_ORDER = 120;

  /** From this order on, Lanczos beats computing all eigenvalues. */
  private static final int LANCZOS_ORDER = 40;

  /** From this order on, a packed factor is scanned in the hope that it is sparse. */
  private static final int SPARSE_ORDER = 40;

  /** A daxpy call costs about this many nanoseconds, and this many more for each element. */
  private static final double CALL_NANOS = 50;

  private static final double ELEMENT_NANOS = 0.2;

  /** What dgemm takes for each multiplication and addition on one core. */
  private static final double DENSE_NANOS = 0.04;

  private final Team team;
  private final Layouts layouts;
  private final Scratch scratch;

  SymmetricKernels(NativeSession session) {
    team = session.team();
    layouts = new Layouts(team);
    scratch = new Scratch(session.memory());
  }

  void release() {
    scratch.release();
  }

  void multiplyByPacked(Panel a, double[] packed, int from, Panel out) {
    int order = a.columns();
    double perEntry = CALL_NANOS + ELEMENT_NANOS * order;
    SparseMatrix sparse =
        order < SPARSE_ORDER
            ? null
            : scratch.scanner.scan(
                packed, from, order, (int) (DENSE_NANOS * order * order * order / perEntry / 2));
    if (sparse != null) {
      Ranges.split(
          team,
          order,
          (sparse.entries() / (double) order + 1) * perEntry,
          (first, last) -> {
            for (int j = first; j < last; j++) {
              Panel column = out.column(j);
              out.array().clear(column.offset(), out.rows());
              for (int k = sparse.starts()[j]; k < sparse.starts()[j + 1]; k++) {
                Blas.addScaled(sparse.values()[k], a.column(sparse.rowIndices()[k]), column);
              }
            }
          });
      return;
    }
    Panel operand = scratch.panel(Slot.OPERAND, order, order);
    layouts.unpackLower(packed, from, operand);
    Blas.multiplySymmetric(1, Side.RIGHT, operand, a, 0, out);
  }

  void congruence(Panel f, double[] packed, double[] out, int from) {
    int order = f.rows();
    if (order <= TinyKernels.MAX_ORDER) {
      scratch.tiny.congruence(f, packed, out, from);
      return;
    }
    Panel product = scratch.panel(Slot.PRODUCT, order, order);
    multiplyByPacked(f, packed, from, product);
    Panel result = scratch.panel(Slot.OPERAND, order, order);
    multiplyLower(product, f, result);
    layouts.pack(result, out, from);
  }

  /**
   * With a strip of rows unpacked side by side, each half of all their congruences is a plain
   * product of tall matrices. The unpacked entries keep the factor √2 that the packed result needs.
   */
  void congruenceOfRows(Panel f, Panel strip) {
    int order = f.rows();
    int rows = strip.rows();
    Panel whole = scratch.panel(Slot.OPERAND, rows, order * order);
    for (int j = 0, p = 0; j < order; j++) {
      Blas.scale(Math.sqrt(2), strip.column(p));
      for (int i = j; i < order; i++, p++) {
        strip.array().copyTo(strip.index(0, p), whole.array(), whole.index(0, i + j * order), rows);
        strip.array().copyTo(strip.index(0, p), whole.array(), whole.index(0, j + i * order), rows);
      }
    }
    Panel half = scratch.panel(Slot.PRODUCT, rows * order, order);
    Blas.multiply(
        1, whole.array().panel(0, rows * order, order), Op.PLAIN, f, Op.TRANSPOSED, 0, half);
    for (int j = 0, p = 0; j < order; p += order - j, j++) {
      Panel column = half.array().panel(half.index(0, j), rows, order);
      Blas.multiply(
          1,
          column,
          Op.PLAIN,
          f.part(j, 0, order - j, order),
          Op.TRANSPOSED,
          0,
          strip.part(0, p, rows, order - j));
      Blas.scale(Math.sqrt(0.5), strip.column(p));
    }
  }

  /** At least the lower triangle of c = a b'. */
  private static void multiplyLower(Panel a, Panel b, Panel c) {
    int order = c.rows();
    if (order < HALVING_ORDER) {
      Blas.multiply(1, a, Op.PLAIN, b, Op.TRANSPOSED, 0, c);
      return;
    }
    int top = order / 16 * 8;
    int rest = order - top;
    Panel aRest = a.part(top, 0, rest, a.columns());
    Panel bTop = b.part(0, 0, top, b.columns());
    multiplyLower(a.part(0, 0, top, a.columns()), bTop, c.part(0, 0, top, top));
    Blas.multiply(1, aRest, Op.PLAIN, bTop, Op.TRANSPOSED, 0, c.part(top, 0, rest, top));
    multiplyLower(aRest, b.part(top, 0, rest, b.columns()), c.part(top, top, rest, rest));
  }

  static boolean cholesky(Panel a) {
    return a.rows() <= TinyKernels.MAX_ORDER
        ? TinyKernels.cholesky(a)
        : Lapack.cholesky(a) == a.rows();
  }

  void choleskyOfGram(Panel a, Panel l) {
    Lapack.triangularize(
        a, scratch.array(Slot.PRODUCT, Lapack.triangularizeWorkspace(a.columns())));
    for (int j = 0; j < a.columns(); j++) {
      a.array().copyTo(a.index(0, j), l.array(), l.index(0, j), j + 1);
    }
    layouts.transpose(l);
  }

  boolean eigen(Panel a, boolean vectors, double[] values, int from) {
    int order = a.rows();
    if (order <= TinyKernels.MAX_ORDER) {
      return scratch.tiny.eigen(a, values, from);
    }
    Panel found = scratch.panel(Slot.VECTORS, order, 1);
    boolean converged =
        Lapack.eigen(
            a, vectors, found, scratch.array(Slot.PRODUCT, Lapack.eigenWorkspace(order, vectors)));
    found.array().read(0, values, from, order);
    return converged;
  }

  /** A Cholesky factorisation, at a tenth of the cost, usually shows that the ceiling holds. */
  double leastEigenvalue(Panel a, @Nullable Panel l, double ceiling) {
    if (Double.isFinite(ceiling)) {
      Panel shifted = operand(a, l);
      for (int k = 0; k < a.rows(); k++) {
        shifted.set(k, k, shifted.get(k, k) - ceiling);
      }
      if (cholesky(shifted)) {
        return ceiling;
      }
    }
    double[] values = scratch.heap(a.rows());
    return eigen(operand(a, l), false, values, 0) ? Math.min(ceiling, values[0]) : Double.NaN;
  }

  double estimateLeastEigenvalue(Panel a, @Nullable Panel l, double ceiling, double accuracy) {
    int order = a.rows();
    if (order < LANCZOS_ORDER) {
      return leastEigenvalue(a, l, ceiling);
    }
    Panel vectors = scratch.panel(Slot.VECTORS, order, 2);
    Panel first = vectors.column(0);
    Panel second = vectors.column(1);
    return Lanczos.least(
        order,
        (vector, out) -> {
          first.array().write(first.offset(), vector, 0, order);
          if (l != null) {
            Blas.solveTriangular(Side.LEFT, Triangle.LOWER, l, Op.TRANSPOSED, first);
          }
          Blas.multiplySymmetric(1, Side.LEFT, a, first, 0, second);
          if (l != null) {
            Blas.solveTriangular(Side.LEFT, Triangle.LOWER, l, Op.PLAIN, second);
          }
          second.array().read(second.offset(), out, 0, order);
        },
        ceiling,
        accuracy);
  }

  /** A scratch vector. */
  Panel vector(int length) {
    return scratch.panel(Slot.VECTORS, length, 1);
  }

  /** A copy of l⁻¹ a l⁻ᵀ, or of a. */
  private Panel operand(Panel a, @Nullable Panel l) {
    Panel copy = scratch.panel(Slot.OPERAND, a.rows(), a.rows());
    a.array().copyTo(a.offset(), copy.array(), 0, (long) a.rows() * a.rows());
    if (l != null) {
      layouts.mirror(copy);
      Blas.solveTriangular(Side.LEFT, Triangle.LOWER, l, Op.PLAIN, copy);
      Blas.solveTriangular(Side.RIGHT, Triangle.LOWER, l, Op.TRANSPOSED, copy);
    }
    return copy;
  }
}
