package org.mslcp.internal.blas;

import static org.mslcp.internal.blas.Op.PLAIN;
import static org.mslcp.internal.blas.Op.TRANSPOSED;

/**
 * Householder's reduction of a symmetric matrix to a tridiagonal one, on the team. Reflectors are
 * gathered in blocks (Dongarra, Sorensen and Hammarling), so that half the work is in products.
 */
final class Tridiagonalization {
  /** The reflectors in one update. Each adds to the work that one thread does for every column. */
  private static final int BLOCK = 16;

  /** The reflectors that are applied to eigenvectors as one. */
  private static final int APPLIED_BLOCK = 64;

  /** The columns of workspace for either direction. */
  static final int WORK_COLUMNS = 3 * APPLIED_BLOCK;

  /** An update's products are this wide, and waste half a square above the diagonal. */
  private static final int UPDATE_COLUMNS = 96;

  /** So many columns stay in the cache between a product with them and one with their transpose. */
  private static final int CACHED_COLUMNS = 32;

  /** Those two products cost this multiple of a symmetric one, for each entry. */
  private static final double RECTANGLE_COST = 1.5;

  private final RealMatrix a;
  private final int order;

  /** The block's v₁, w₁, v₂, w₂…, and w₁, v₁…: the matrix still awaits −left right'. */
  private final RealMatrix left;

  private final RealMatrix right;

  /** A column for each strip, with its share of a product. */
  private final RealMatrix shares;

  private final RealMatrix coefficients;

  private Tridiagonalization(RealMatrix a, RealMatrix work) {
    this.a = a;
    order = a.rows();
    RealMatrix all = work.reshaped(order, WORK_COLUMNS);
    left = all.columnRange(0, 2 * BLOCK);
    right = all.columnRange(2 * BLOCK, 2 * BLOCK);
    shares = all.columnRange(4 * BLOCK, OpenBlas.MOST_CALLERS);
    coefficients = all.columnRange(4 * BLOCK + shares.columns(), 1);
  }

  /**
   * Overwrites a matrix, given by its lower triangle, with the reflectors.
   *
   * @param bands three columns, for the diagonal, the subdiagonal and the reflectors' factors
   */
  static void reduce(RealMatrix a, RealMatrix bands, RealMatrix work) {
    Tridiagonalization reduction = new Tridiagonalization(a, work);
    int last = a.rows() - 1;
    for (int first = 0; first < last; first += BLOCK) {
      int count = Math.min(BLOCK, last - first);
      for (int k = 0; k < count; k++) {
        reduction.eliminate(first + k, 2 * k, bands);
      }
      reduction.update(first + count, 2 * count);
    }
    bands.set(last, 0, a.get(last, last));
  }

  /** Reduces a column, while so many columns of the block are pending. */
  private void eliminate(int column, int pending, RealMatrix bands) {
    int top = column + 1;
    int height = order - top;
    left.part(column, 0, height + 1, pending)
        .gemv(
            -1, PLAIN, right.part(column, 0, 1, pending), 1, a.part(column, column, height + 1, 1));
    RealMatrix v = a.part(top, column, height, 1);
    v.larfg(bands.part(column, 2, 1, 1));
    bands.set(column, 0, a.get(column, column));
    bands.set(column, 1, v.get(0, 0));
    v.set(0, 0, 1);
    double tau = bands.get(column, 2);
    RealMatrix w = multiply(tau, v, pending);
    v.addTo(-tau / 2 * w.dot(v), w);
    v.copyTo(left.part(top, pending, height, 1));
    w.copyTo(left.part(top, pending + 1, height, 1));
    w.copyTo(right.part(top, pending, height, 1));
    v.copyTo(right.part(top, pending + 1, height, 1));
  }

  /** A multiple of the trailing matrix, with its pending update, times v. */
  private RealMatrix multiply(double tau, RealMatrix v, int pending) {
    int height = v.rows();
    int strips = Slices.shares(2.0 * a.bytes() * height * height);
    Slices.team()
        .forEach(
            strips,
            (strip, worker) -> {
              RealMatrix out = shares.part(0, strip, height, 1);
              multiplyStrip(
                  tau, v, edge(strip, strips, height), edge(strip + 1, strips, height), out);
              // The update goes to the first strip, whose share has every row.
              if (strip == 0 && pending > 0) {
                RealMatrix dots = coefficients.part(0, 0, pending, 1);
                right.part(order - height, 0, height, pending).gemv(1, TRANSPOSED, v, 0, dots);
                left.part(order - height, 0, height, pending).gemv(-tau, PLAIN, dots, 1, out);
              }
            });
    RealMatrix sum = shares.part(0, 0, height, 1);
    for (int strip = 1; strip < strips; strip++) {
      int from = edge(strip, strips, height);
      shares.part(from, strip, height - from, 1).addTo(1, sum.rowRange(from, height - from));
    }
    return sum;
  }

  /** Where a strip of columns begins. The last has no rectangle below its triangle. */
  private static int edge(int strip, int strips, int height) {
    if (strip == 0 || strip == strips) {
      return strip == 0 ? 0 : height;
    }
    double update = 4.0 * BLOCK / height;
    double share = Math.max(0, (1 + update) * strip / (strips - 1 + RECTANGLE_COST) - update);
    return (int) (height * (1 - Math.sqrt(1 - share))) / 8 * 8;
  }

  /** Writes, from the strip's first row on, what its columns and their mirror images give. */
  private void multiplyStrip(double tau, RealMatrix v, int from, int to, RealMatrix out) {
    int height = v.rows();
    RealMatrix trailing = a.part(order - height, order - height, height, height);
    int width = to - from;
    int below = height - to;
    trailing
        .part(from, from, width, width)
        .symv(tau, v.rowRange(from, width), out.rowRange(from, width));
    if (width == 0) {
      out.rowRange(to, below).clear();
    }
    for (int first = from; below > 0 && first < to; first += CACHED_COLUMNS) {
      int count = Math.min(CACHED_COLUMNS, to - first);
      RealMatrix rectangle = trailing.part(to, first, below, count);
      rectangle.gemv(
          tau, PLAIN, v.rowRange(first, count), first == from ? 0 : 1, out.rowRange(to, below));
      rectangle.gemv(tau, TRANSPOSED, v.rowRange(to, below), 1, out.rowRange(first, count));
    }
  }

  private void update(int top, int pending) {
    int height = order - top;
    Slices.ofTriangle(
        Slices.shares((double) height * height * pending),
        height,
        (from, count) -> {
          for (int first = top + from, end = first + count; first < end; first += UPDATE_COLUMNS) {
            int width = Math.min(UPDATE_COLUMNS, end - first);
            a.part(first, first, order - first, width)
                .gemm(
                    -1,
                    left.part(first, 0, order - first, pending),
                    PLAIN,
                    right.part(first, 0, width, pending),
                    TRANSPOSED,
                    1);
          }
        });
  }

  /** Turns some of the tridiagonal matrix's eigenvectors into those of the one that was reduced. */
  static void reflect(RealMatrix a, RealMatrix bands, RealMatrix vectors, RealMatrix work) {
    int order = a.rows();
    int blocks = (order - 1 + APPLIED_BLOCK - 1) / APPLIED_BLOCK;
    RealMatrix all = work.reshaped(APPLIED_BLOCK, 3 * order);
    Slices.team()
        .forEach(
            blocks,
            (block, worker) -> {
              RealMatrix v = reflectors(a, block);
              int count = v.columns();
              for (int k = 1; k < count; k++) {
                v.part(0, k, k, 1).clear();
              }
              RealMatrix t = all.part(0, block * APPLIED_BLOCK, count, count);
              t.clear();
              v.larft(bands.part(block * APPLIED_BLOCK, 2, count, 1), t);
            });
    Slices.evenly(
        Slices.count(2.0 * order * order * vectors.columns(), vectors.columns()),
        vectors.columns(),
        (from, width) -> {
          for (int block = blocks - 1; block >= 0; block--) {
            RealMatrix v = reflectors(a, block);
            int count = v.columns();
            RealMatrix z = vectors.part(order - v.rows(), from, v.rows(), width);
            RealMatrix dots = all.part(0, order + from, count, width);
            RealMatrix multiples = all.part(0, 2 * order + from, count, width);
            dots.gemm(1, v, TRANSPOSED, z, PLAIN, 0);
            multiples.gemm(
                1, all.part(0, block * APPLIED_BLOCK, count, count), PLAIN, dots, PLAIN, 0);
            z.gemm(-1, v, PLAIN, multiples, PLAIN, 1);
          }
        });
  }

  private static RealMatrix reflectors(RealMatrix a, int block) {
    int first = block * APPLIED_BLOCK;
    int height = a.rows() - first - 1;
    return a.part(first + 1, first, height, Math.min(APPLIED_BLOCK, height));
  }
}
