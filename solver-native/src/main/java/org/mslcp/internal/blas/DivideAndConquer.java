package org.mslcp.internal.blas;

import static org.mslcp.internal.blas.Op.PLAIN;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Cuppen's method for a symmetric tridiagonal matrix. It is halved until each thread has a part for
 * LAPACK, and an instance merges two halves, on the threads of both.
 */
final class DivideAndConquer {
  /** LAPACK takes a matrix below this order in about the time of a few forks. */
  private static final int LEAST_ORDER = 128;

  /** The rows of workspace beyond the order, which LAPACK needs. */
  static final int SPARE_ROWS = 8;

  /** Deflation changes the matrix by at most so many units of rounding. */
  private static final int DEFLATION = 8;

  /** The halves in which a column has entries. */
  private static final int UPPER = 1;

  private static final int BOTH = 2;
  private static final int LOWER = 3;
  private static final int DEFLATED = 4;

  private final RealMatrix q;
  private final int order;
  private final int top;

  /** The merged matrix is unit × q (diag(d) + ρzz') q'. */
  private final double[] d;

  private final double[] z;
  private final double rho;
  private final double unit;
  private final int[] kinds;

  /**
   * Writes the eigenvectors, and returns whether it converged.
   *
   * @param bands the diagonal, which receives the ascending eigenvalues, and the subdiagonal
   * @param work twice as many columns as the order, with {@link #SPARE_ROWS} more rows
   */
  static boolean decompose(RealMatrix bands, RealMatrix vectors, RealMatrix work) {
    int order = vectors.rows();
    if (order < LEAST_ORDER || NativeThread.current().width() == 1) {
      return vectors.stedc(
          bands.column(0),
          bands.column(1),
          work.columnRange(0, order),
          work.columnRange(order, order));
    }
    int top = order / 2;
    double coupling = bands.get(top - 1, 1);
    bands.set(top - 1, 0, bands.get(top - 1, 0) - Math.abs(coupling));
    bands.set(top, 0, bands.get(top, 0) - Math.abs(coupling));
    boolean[] converged = new boolean[2];
    Slices.team()
        .forEach(
            2,
            (half, worker) -> {
              int from = half * top;
              int size = half == 0 ? top : order - top;
              vectors.part(half == 0 ? top : 0, from, order - size, size).clear();
              converged[half] =
                  decompose(
                      bands.rowRange(from, size),
                      vectors.part(from, from, size, size),
                      work.columnRange(2 * from, 2 * size));
            });
    if (converged[0] && converged[1]) {
      new DivideAndConquer(bands, vectors, coupling).merge(bands.column(0), work);
    }
    return converged[0] && converged[1];
  }

  private DivideAndConquer(RealMatrix bands, RealMatrix q, double coupling) {
    this.q = q;
    order = q.rows();
    top = order / 2;
    d = new double[order];
    z = new double[order];
    kinds = new int[order];
    double largest = Math.max(Double.MIN_NORMAL, 2 * Math.abs(coupling));
    for (int k = 0; k < order; k++) {
      d[k] = bands.get(k, 0);
      z[k] = Math.sqrt(0.5) * (k < top ? q.get(top - 1, k) : Math.signum(coupling) * q.get(top, k));
      kinds[k] = k < top ? UPPER : LOWER;
      largest = Math.max(largest, Math.abs(d[k]));
    }
    unit = largest;
    rho = 2 * Math.abs(coupling) / unit;
    Arrays.setAll(d, k -> d[k] / unit);
  }

  private void merge(RealMatrix values, RealMatrix work) {
    int[] kept = deflate();
    SecularEquation equation = new SecularEquation(pick(d, kept), pick(z, kept), rho, q.epsilon());
    // Two roots may round to the pole between them, and must keep their order all the same.
    int[] roots = new int[order];
    for (int k = 0; k < kept.length; k++) {
      d[kept[k]] = equation.root(k);
      roots[kept[k]] = k;
    }
    // Columns of one kind go together, so that products skip the halves that are zero.
    int[] gathered = ranks(Comparator.comparingInt(k -> kinds[k]));
    int[] targets =
        ranks(Comparator.<Integer>comparingDouble(k -> d[k]).thenComparingInt(k -> roots[k]));
    RealMatrix copies = work.part(0, 0, order, order);
    eachColumn(k -> q.column(k).copyTo(copies.column(gathered[k])));

    int[] places = Arrays.stream(kept).map(k -> gathered[k]).toArray();
    int upper = count(UPPER);
    int notLower = kept.length - count(LOWER);
    Slices.evenly(
        Slices.count((double) order * kept.length * kept.length, kept.length),
        kept.length,
        (from, count) -> {
          RealMatrix factor = work.part(0, order + from, kept.length, count);
          double[] vector = new double[kept.length];
          for (int k = 0; k < count; k++) {
            equation.vector(from + k, places, vector);
            factor.column(k).write(vector);
          }
          int[] own = Arrays.stream(kept, from, from + count).map(k -> targets[k]).toArray();
          RealMatrix out = q.columnRange(own[0], count);
          multiply(copies, 0, top, factor, 0, notLower, out);
          multiply(copies, top, order, factor, upper, kept.length, out);
          for (int k = count - 1; own[k] > own[0] + k; k--) {
            out.column(k).copyTo(q.column(own[k]));
          }
        });
    double[] sorted = new double[order];
    eachColumn(
        k -> {
          sorted[targets[k]] = unit * d[k];
          if (kinds[k] == DEFLATED) {
            copies.column(gathered[k]).copyTo(q.column(targets[k]));
          }
        });
    values.write(sorted);
  }

  /**
   * Sets aside the columns that are eigenvectors already, or that a rotation with a close neighbour
   * makes so. Returns the others, by rising d.
   */
  private int[] deflate() {
    double tolerance = DEFLATION * q.epsilon();
    int[] kept = new int[order];
    int count = 0;
    for (int k : sorted(Comparator.comparingDouble(column -> d[column]))) {
      if (rho * Math.abs(z[k]) <= tolerance) {
        kinds[k] = DEFLATED;
      } else if (count > 0 && absorbs(k, kept[count - 1], tolerance)) {
        kept[count - 1] = k;
      } else {
        kept[count++] = k;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /**
   * Rotates the earlier column's z into this one's, if what that leaves off the diagonal is small.
   */
  private boolean absorbs(int k, int earlier, double tolerance) {
    double length = Math.sqrt(z[k] * z[k] + z[earlier] * z[earlier]);
    double cosine = z[k] / length;
    double sine = -z[earlier] / length;
    double gap = d[k] - d[earlier];
    if (Math.abs(gap * cosine * sine) > tolerance) {
      return false;
    }
    q.column(earlier).rotate(q.column(k), cosine, sine);
    z[k] = length;
    d[earlier] += gap * sine * sine;
    d[k] -= gap * sine * sine;
    kinds[k] = kinds[k] == kinds[earlier] ? kinds[k] : BOTH;
    kinds[earlier] = DEFLATED;
    return true;
  }

  /** Some rows of out, from the copies between two places. */
  private static void multiply(
      RealMatrix copies,
      int fromRow,
      int toRow,
      RealMatrix factor,
      int from,
      int to,
      RealMatrix out) {
    int rows = toRow - fromRow;
    out.rowRange(fromRow, rows)
        .gemm(
            1,
            copies.part(fromRow, from, rows, to - from),
            PLAIN,
            factor.rowRange(from, to - from),
            PLAIN,
            0);
  }

  private void eachColumn(IntConsumer action) {
    Ranges.split(order, order, (from, to) -> IntStream.range(from, to).forEach(action));
  }

  private int count(int kind) {
    return (int) Arrays.stream(kinds).filter(own -> own == kind).count();
  }

  private int[] sorted(Comparator<Integer> comparator) {
    return IntStream.range(0, order).boxed().sorted(comparator).mapToInt(k -> k).toArray();
  }

  /** Each column's place in an order. */
  private int[] ranks(Comparator<Integer> comparator) {
    int[] columns = sorted(comparator);
    int[] ranks = new int[order];
    for (int k = 0; k < order; k++) {
      ranks[columns[k]] = k;
    }
    return ranks;
  }

  private static double[] pick(double[] values, int[] places) {
    return Arrays.stream(places).mapToDouble(k -> values[k]).toArray();
  }
}
