package org.mslcp.internal.presolve.chordal;

import static org.mslcp.internal.matrix.PackedTriangle.ROOT2;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Blas;
import org.mslcp.internal.blas.Lapack;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.blas.Side;
import org.mslcp.internal.blas.Triangle;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.Vectors;

/**
 * Completes a matrix X that is given on the cliques of a tree, in O(n²k) for cliques of order k.
 *
 * <p>Cliques may be singular or slightly indefinite. So it finds a small ε that makes every clique
 * of X + εI positive definite, and fills in that matrix's completion of maximum determinant. The
 * given entries stay, and no eigenvalue lies below −ε. Thresholds on rank could not promise that:
 * they turn a disagreement δ into an error of √δ.
 */
final class MatrixCompletion {
  /** The least ε, relative to the largest entry: a few rounding errors. */
  private static final double LEAST_SHIFT = 1e-15;

  private static final double SHIFT_GROWTH = 2;

  private final CliqueTree tree;
  private final NativeMemory memory;
  private final PackedTriangle whole;
  private final int largest;
  private final int widestSeparator;

  /** Each index's row in the work matrix, where the cliques' own indices follow one another. */
  private final int[] ranks;

  /** Allocated on first use, so that planning a solve takes no memory. */
  private @Nullable NativeArray storage;

  MatrixCompletion(CliqueTree tree, NativeMemory memory) {
    this.tree = tree;
    this.memory = memory;
    whole = new PackedTriangle(tree.order());
    ranks = new int[tree.order()];
    int order = 0;
    int separator = 0;
    for (int number = 0, rank = 0; number < tree.size(); number++) {
      order = Math.max(order, tree.get(number).order());
      separator = Math.max(separator, tree.get(number).separator().length);
      for (int index : tree.get(number).own()) {
        ranks[index] = rank++;
      }
    }
    largest = order;
    widestSeparator = separator;
  }

  long bytes() {
    long order = ranks.length;
    return Double.BYTES * ((long) largest * largest + order * (order + widestSeparator));
  }

  /** Fills a packed matrix outside the cliques, unless they are all zero or not finite. */
  void complete(double[] packed, int from) {
    double[][] given = new double[tree.size()][];
    double scale = 0;
    for (int number = 0; number < given.length; number++) {
      given[number] = read(tree.get(number), packed, from);
      scale = Math.max(scale, Vectors.largest(given[number]));
    }
    if (scale == 0 || !Double.isFinite(scale)) {
      return;
    }
    NativeArray work = storage == null ? memory.allocate(bytes() / Double.BYTES) : storage;
    storage = work;
    double shift = Math.max(LEAST_SHIFT * scale, Double.MIN_NORMAL);
    for (int number = 0; number < given.length; number++) {
      while (Double.isFinite(shift) && !factor(given[number], shift, factorIn(work, number))) {
        shift *= SHIFT_GROWTH;
      }
    }
    Panel matrix = work.panel((long) largest * largest, ranks.length, ranks.length);
    // One more growth leaves a margin, which absorbs the rounding errors of the filling.
    while (Double.isFinite(shift *= SHIFT_GROWTH)) {
      if (fill(given, shift, matrix)) {
        pack(matrix, packed, from);
        for (int number = 0; number < given.length; number++) {
          write(tree.get(number), given[number], packed, from);
        }
        return;
      }
    }
  }

  private boolean fill(double[][] given, double shift, Panel matrix) {
    for (int number = 0; number < given.length; number++) {
      Clique clique = tree.get(number);
      Panel factor = factorIn(matrix.array(), number);
      if (!factor(given[number], shift, factor)) {
        return false;
      }
      // Without a separator, the zeros of the fresh storage are the completion.
      if (clique.separator().length > 0) {
        extend(clique, factor, matrix);
      }
      for (int j = 0, next = 0; j < clique.order(); j++) {
        for (int i = j; i < clique.order(); i++) {
          double value = unpacked(given[number][next++], i == j, shift);
          matrix.set(ranks[clique.member(i)], ranks[clique.member(j)], value);
          matrix.set(ranks[clique.member(j)], ranks[clique.member(i)], value);
        }
      }
    }
    return true;
  }

  /**
   * X(E, N) = X(E, S) X(S, S)⁻¹ X(S, N), for the earlier indices E, separator S and own indices N.
   * It is formed as (X(E, S) L(S, S)⁻ᵀ) L(N, S)': both factors are bounded by √‖X‖, while X(S, S)⁻¹
   * X(S, N) can be huge and would magnify rounding errors from clique to clique.
   */
  private void extend(Clique clique, Panel factor, Panel matrix) {
    int shared = clique.separator().length;
    int own = clique.own().length;
    int earlier = ranks[clique.own()[0]];
    NativeArray work = matrix.array();
    Panel border = work.panel(matrix.index(0, matrix.columns()), earlier, shared);
    for (int k = 0; k < shared; k++) {
      work.copyTo(matrix.index(0, ranks[clique.member(k)]), work, border.index(0, k), earlier);
    }
    Blas.solveTriangular(
        Side.RIGHT, Triangle.LOWER, factor.part(0, 0, shared, shared), Op.TRANSPOSED, border);
    Panel link = factor.part(shared, 0, own, shared);
    Blas.multiply(
        1, border, Op.PLAIN, link, Op.TRANSPOSED, 0, matrix.part(0, earlier, earlier, own));
    // A second product is faster than transposing the first.
    Blas.multiply(
        1, link, Op.PLAIN, border, Op.TRANSPOSED, 0, matrix.part(earlier, 0, own, earlier));
  }

  private Panel factorIn(NativeArray work, int clique) {
    return work.panel(0, tree.get(clique).order(), tree.get(clique).order());
  }

  private static boolean factor(double[] given, double shift, Panel factor) {
    for (int j = 0, next = 0; j < factor.rows(); j++) {
      for (int i = j; i < factor.rows(); i++) {
        factor.set(i, j, unpacked(given[next++], i == j, shift));
      }
    }
    return Lapack.cholesky(factor) == factor.rows();
  }

  private static double unpacked(double value, boolean diagonal, double shift) {
    return diagonal ? value + shift : value / ROOT2;
  }

  private double[] read(Clique clique, double[] packed, int from) {
    double[] values = new double[new PackedTriangle(clique.order()).dimension()];
    for (int j = 0, next = 0; j < clique.order(); j++) {
      for (int i = j; i < clique.order(); i++) {
        values[next++] = packed[from + whole.position(clique.member(i), clique.member(j))];
      }
    }
    return values;
  }

  private void write(Clique clique, double[] values, double[] packed, int from) {
    for (int j = 0, next = 0; j < clique.order(); j++) {
      for (int i = j; i < clique.order(); i++) {
        packed[from + whole.position(clique.member(i), clique.member(j))] = values[next++];
      }
    }
  }

  /** Packs the entries below the diagonal. */
  private void pack(Panel matrix, double[] packed, int from) {
    double[] column = new double[ranks.length];
    for (int j = 0; j < ranks.length; j++) {
      matrix.array().read(matrix.index(0, ranks[j]), column, 0, column.length);
      int base = from + whole.start(j) - j;
      for (int i = j + 1; i < ranks.length; i++) {
        packed[base + i] = ROOT2 * column[ranks[i]];
      }
    }
  }
}
