package org.mslcp.internal.schur;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Ranges;
import org.mslcp.internal.tensor.Tensor;

/**
 * Adds Σ weightₖ aₖaₖ' for vectors aₖ of fixed pattern: entry by entry where they are sparse, and
 * as one BLAS product for those that are dense.
 */
public final class WeightedRows {
  /** dsyrk does about this many operations in the time of one scattered addition. */
  private static final double DENSE_ADVANTAGE = 30;

  /** Vectors in one BLAS product. */
  private static final int CHUNK = 256;

  private final Backend backend;
  private final SparseMatrix vectors;
  private final int[] sparse;
  private final int[] dense;

  /** The unknowns that dense vectors touch, and each unknown's place among them. */
  private final int[] used;

  private final int[] place;
  private @Nullable Tensor chunk;
  private @Nullable Tensor sum;

  /** Takes the vectors as columns, whose values may change between calls. */
  public WeightedRows(SparseMatrix vectors, Backend backend) {
    this.backend = backend;
    this.vectors = vectors;
    int[] all = IntStream.range(0, vectors.columns()).toArray();
    double enough = Math.max(8, touched(all).length / Math.sqrt(DENSE_ADVANTAGE));
    int[] longOnes = Arrays.stream(all).filter(k -> vectors.entries(k) >= enough).toArray();
    used = touched(longOnes);
    double pairs = Arrays.stream(longOnes).mapToDouble(k -> Math.pow(vectors.entries(k), 2)).sum();
    boolean pays = pairs > 3.0 * used.length * used.length;
    dense = pays ? longOnes : new int[0];
    sparse = pays ? Arrays.stream(all).filter(k -> vectors.entries(k) < enough).toArray() : all;
    place = new int[pays ? vectors.rows() : 0];
    for (int k = 0; pays && k < used.length; k++) {
      place[used[k]] = k;
    }
  }

  private int[] touched(int[] which) {
    BitSet seen = new BitSet();
    for (int vector : which) {
      for (int k = vectors.starts()[vector]; k < vectors.starts()[vector + 1]; k++) {
        seen.set(vectors.rowIndices()[k]);
      }
    }
    return seen.stream().toArray();
  }

  /** Adds the sum times {@code sign}; the weights must not be negative. */
  public void addTo(SchurSink sink, double[] weights, double sign) {
    int[] rows = vectors.rowIndices();
    double[] values = vectors.values();
    for (int vector : sparse) {
      for (int k = vectors.starts()[vector], end = vectors.starts()[vector + 1]; k < end; k++) {
        sink.add(rows[k], rows, values, k, end, sign * weights[vector] * values[k]);
      }
    }
    if (dense.length > 0) {
      addDense(sink, weights, sign);
    }
  }

  private void addDense(SchurSink sink, double[] weights, double sign) {
    int order = used.length;
    if (chunk == null || sum == null) {
      chunk = backend.allocate(1, order, Math.min(dense.length, Math.max(CHUNK, order)));
      sum = backend.allocate(1, order, order);
    }
    double[] column = new double[order];
    for (int first = 0; first < dense.length; first += chunk.columns()) {
      Tensor part = chunk.panels(0, 1, Math.min(chunk.columns(), dense.length - first));
      fill(backend.stage(part), first, weights);
      backend.commit(part);
      backend.gram(part, Op.PLAIN, sum);
      Panel result = backend.inspect(sum);
      for (int j = 0; j < order; j++) {
        result.array().read(result.index(j, j), column, j, order - j);
        sink.add(used[j], used, column, j, order, sign);
      }
    }
  }

  private void fill(Panel part, int first, double[] weights) {
    Ranges.split(
        backend.team(),
        part.columns(),
        part.rows(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            int vector = dense[first + j];
            double root = Math.sqrt(weights[vector]);
            part.array().clear(part.index(0, j), part.rows());
            for (int k = vectors.starts()[vector]; k < vectors.starts()[vector + 1]; k++) {
              part.set(place[vectors.rowIndices()[k]], j, root * vectors.values()[k]);
            }
          }
        });
  }
}
