package org.mslcp.internal.blas;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dlaswp_work;
import static org.mslcp.internal.blas.Blas.BY_COLUMNS;

import org.bytedeco.javacpp.IntPointer;

/**
 * LU with row exchanges, by blocks of columns. One thread updates and factors the next block while
 * the others update the rest. Pivots are LAPACK's: integers that count rows from 1.
 */
final class Lu {
  /** A block is about this share of the order, within these widths. */
  private static final int BLOCKS = 16;

  private static final int LEAST_BLOCK = 64;
  private static final int MOST_BLOCK = 256;

  private Lu() {}

  static void factor(Panel a, Panel pivots) {
    int order = a.rows();
    int threads = Slices.shares(2.0 * LEAST_BLOCK * order * order / 3);
    int block =
        threads == 1 ? order : Math.max(LEAST_BLOCK, Math.min(MOST_BLOCK, order / BLOCKS / 8 * 8));
    factorBlock(a, pivots, 0, block);
    for (int done = block; done < order; done += block) {
      int next = done;
      int after = Math.min(order, next + block);
      int strips = Math.min(4 * threads - 1, (order - after + block - 1) / block);
      Slices.team()
          .forEach(
              1 + strips,
              (strip, worker) -> {
                int from =
                    strip == 0 ? next : after + Ranges.edge(strip - 1, strips, order - after);
                int to = strip == 0 ? after : after + Ranges.edge(strip, strips, order - after);
                update(a, pivots, next - block, next, a.part(0, from, order, to - from));
                if (strip == 0) {
                  factorBlock(a, pivots, next, after - next);
                }
              });
    }
    if (block < order) {
      Slices.team()
          .forEach(
              (order - 1) / block,
              (k, worker) ->
                  exchangeRows(
                      pivots, (k + 1) * block, order, 1, a.part(0, k * block, order, block)));
    }
  }

  private static void factorBlock(Panel a, Panel pivots, int first, int width) {
    Panel block = a.part(first, first, a.rows() - first, width);
    try (NativeThread thread = NativeThread.begin()) {
      IntPointer own = thread.intsAt(pivots.address() + (long) Integer.BYTES * first);
      LAPACKE_dgetrf_work(BY_COLUMNS, block.rows(), width, thread.at(0, block), a.stride(), own);
      for (int k = 0; first > 0 && k < width; k++) {
        own.put(k, own.get(k) + first);
      }
    }
  }

  /** Eliminates the block between two columns from some later ones. */
  private static void update(Panel a, Panel pivots, int from, int to, Panel columns) {
    int width = to - from;
    int below = a.rows() - to;
    exchangeRows(pivots, from, to, 1, columns);
    Panel upper = columns.part(from, 0, width, columns.columns());
    Blas.solveTriangular(
        Side.LEFT, Triangle.UNIT_LOWER, a.part(from, from, width, width), Op.PLAIN, upper);
    Blas.multiply(
        -1,
        a.part(to, from, below, width),
        Op.PLAIN,
        upper,
        Op.PLAIN,
        1,
        columns.part(to, 0, below, columns.columns()));
  }

  /** Makes the exchanges of some pivots; a direction of −1 undoes them. */
  static void exchangeRows(Panel pivots, int from, int to, int direction, Panel b) {
    NativeThread thread = NativeThread.current();
    LAPACKE_dlaswp_work(
        BY_COLUMNS,
        b.columns(),
        thread.at(0, b),
        b.stride(),
        from + 1,
        to,
        thread.intsAt(pivots.address()),
        direction);
  }
}
