package org.mslcp.internal.schur;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Ranges;
import org.mslcp.internal.tensor.Tensor;

/**
 * Those vectors aₖ of a sum Σ weightₖ aₖaₖ' that are dense enough to be added by one BLAS product.
 */
public final class DenseRows {
  /**
   * dsyrk does about 30 operations in the time of one scattered addition; this is the root of that.
   */
  private static final double DENSE_ADVANTAGE = 5.5;

  private static final int LEAST_ENTRIES = 8;

  private final Backend backend;
  private final SparseMatrix vectors;
  private final int[] dense;
  private final int[] unknowns;

  /** Each of those unknowns' place among them. */
  private final int[] places;

  private @Nullable Tensor scaled;
  private @Nullable Tensor sum;

  private DenseRows(SparseMatrix vectors, int[] dense, int[] unknowns, Backend backend) {
    this.backend = backend;
    this.vectors = vectors;
    this.dense = dense;
    this.unknowns = unknowns;
    places = new int[vectors.rows()];
    for (int k = 0; k < unknowns.length; k++) {
      places[unknowns[k]] = k;
    }
  }

  /** The dense ones among the columns, whose values may change between calls; null if too few. */
  public static @Nullable DenseRows among(SparseMatrix vectors, Backend backend) {
    int[] candidates = longerThan(LEAST_ENTRIES, vectors);
    int[] dense =
        longerThan(
            Math.max(LEAST_ENTRIES, touched(candidates, vectors).length / DENSE_ADVANTAGE),
            vectors);
    int[] unknowns = touched(dense, vectors);
    double pairs = Arrays.stream(dense).mapToDouble(k -> Math.pow(vectors.entries(k), 2)).sum();
    return pairs > 3.0 * unknowns.length * unknowns.length
        ? new DenseRows(vectors, dense, unknowns, backend)
        : null;
  }

  private static int[] longerThan(double entries, SparseMatrix vectors) {
    return IntStream.range(0, vectors.columns())
        .filter(k -> vectors.entries(k) > entries)
        .toArray();
  }

  private static int[] touched(int[] which, SparseMatrix vectors) {
    boolean[] seen = new boolean[which.length == 0 ? 0 : vectors.rows()];
    for (int vector : which) {
      for (int k = vectors.starts()[vector]; k < vectors.starts()[vector + 1]; k++) {
        seen[vectors.rowIndices()[k]] = true;
      }
    }
    return IntStream.range(0, seen.length).filter(k -> seen[k]).toArray();
  }

  int count() {
    return dense.length;
  }

  /** The unknowns that the dense vectors touch. */
  int[] unknowns() {
    return unknowns;
  }

  public boolean has(int vector) {
    return Arrays.binarySearch(dense, vector) >= 0;
  }

  /** Adds their sum times {@code sign}; the weights must not be negative. */
  public void addTo(SchurSink sink, double[] weights, double sign) {
    int order = unknowns.length;
    if (scaled == null || sum == null) {
      scaled = backend.allocate(1, order, dense.length);
      sum = backend.allocate(1, order, order);
    }
    fill(backend.stage(scaled), weights);
    backend.commit(scaled);
    backend.gram(scaled, Op.PLAIN, sum);
    Panel result = backend.inspect(sum);
    double[] column = new double[order];
    for (int j = 0; j < order; j++) {
      result.array().read(result.index(j, j), column, j, order - j);
      sink.add(unknowns[j], unknowns, column, j, order, sign);
    }
  }

  private void fill(Panel panel, double[] weights) {
    Ranges.split(
        backend.team(),
        dense.length,
        panel.rows(),
        (from, to) -> {
          double[] column = new double[panel.rows()];
          for (int j = from; j < to; j++) {
            double root = Math.sqrt(weights[dense[j]]);
            Arrays.fill(column, 0);
            for (int k = vectors.starts()[dense[j]], end = vectors.starts()[dense[j] + 1];
                k < end;
                k++) {
              column[places[vectors.rowIndices()[k]]] = root * vectors.values()[k];
            }
            panel.array().write(panel.index(0, j), column, 0, column.length);
          }
        });
  }
}
