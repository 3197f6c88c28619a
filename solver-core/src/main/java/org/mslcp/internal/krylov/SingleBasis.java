package org.mslcp.internal.krylov;

import java.nio.FloatBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Ranges;
import org.mslcp.internal.blas.SingleBlas;
import org.mslcp.internal.blas.SinglePanel;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Speeds;

/**
 * A basis in single precision, on which BLAS orthogonalises four times as fast as loops do on
 * doubles. It suits solves that want a few digits. Each strip of rows is a matrix of its own, whose
 * first column is for the vector at hand, so threads share no sums.
 */
final class SingleBasis {
  /** A strip of the vector at hand stays in the first-level cache. */
  private static final int STRIP = 4096;

  private final Team team;
  private final int length;
  private final int capacity;
  private final int strips;
  private final int height;
  private final double[][] drafts = {{}, {}};

  /** Allocated when it is first used. */
  private @Nullable NativeArray array;

  private Strip[] parts = {};

  /** Rows from {@code first} on, with room for their products with the vectors. */
  private record Strip(
      int first,
      SinglePanel columns,
      FloatBuffer entries,
      SinglePanel weights,
      FloatBuffer ofWeights) {
    int rows() {
      return columns.rows();
    }
  }

  /** For up to so many vectors of one length. */
  SingleBasis(int length, int capacity, Team team) {
    this.length = length;
    this.capacity = capacity;
    this.team = team;
    strips = (length + STRIP - 1) / STRIP;
    height = Math.min(STRIP, length);
  }

  /** The memory of such a basis once it is full. */
  static long bytes(int length, int capacity) {
    return (long) length * (Float.BYTES * (capacity + 1L) + 2 * Double.BYTES);
  }

  private void allocate() {
    long each = (height + 1L) * (capacity + 1);
    NativeArray storage = team.memory().allocate(SinglePanel.doubles(each * strips));
    array = storage;
    parts = new Strip[strips];
    for (int k = 0; k < strips; k++) {
      int rows = Math.min(height, length - k * height);
      SinglePanel columns = new SinglePanel(storage, k * each, rows, capacity + 1);
      SinglePanel weights = new SinglePanel(storage, (k + 1) * each - capacity, capacity, 1);
      parts[k] = new Strip(k * height, columns, columns.entries(), weights, weights.entries());
    }
    drafts[0] = new double[length];
    drafts[1] = new double[length];
  }

  /** Frees the memory, until it is used again. */
  void release() {
    if (array != null) {
      team.memory().free(array);
      array = null;
      parts = new Strip[0];
    }
  }

  /** A vector to work in, which serves every other index. */
  double[] draft(int index) {
    if (array == null) {
      allocate();
    }
    return drafts[index % 2];
  }

  /** Makes alpha times its draft the vector with this index, and leaves that in the draft. */
  void keep(int index, double alpha) {
    double[] x = draft(Objects.checkIndex(index, capacity));
    each(
        2,
        strip -> {
          for (int k = strip.first, end = k + strip.rows(); k < end; k++) {
            x[k] *= alpha;
          }
          write(1, x, strip, index + 1);
        });
  }

  /** Takes from x its parts along the first vectors, and returns those. */
  double[] orthogonalize(int count, double[] x) {
    double unit = Math.max(Double.MIN_NORMAL, Vectors.norm(x));
    each(
        count,
        strip -> {
          write(1 / unit, x, strip, 0);
          SingleBlas.multiplyVector(
              strip.columns.columnRange(1, count),
              Op.TRANSPOSED,
              strip.columns.columnRange(0, 1),
              strip.weights.reshaped(count, 1));
        });
    double[] products = new double[count];
    for (Strip strip : parts) {
      for (int k = 0; k < count; k++) {
        products[k] += unit * strip.ofWeights.get(k);
      }
    }
    addCombination(Vectors.times(-1, products), x);
    return products;
  }

  /** x += Σ weightₖ times vector number k. */
  void addCombination(double[] weights, double[] x) {
    double unit = Vectors.largest(weights);
    if (unit == 0) {
      return;
    }
    each(
        weights.length,
        strip -> {
          for (int k = 0; k < weights.length; k++) {
            strip.ofWeights.put(k, SinglePanel.entry(weights[k] / unit));
          }
          SingleBlas.multiplyVector(
              strip.columns.columnRange(1, weights.length),
              Op.PLAIN,
              strip.weights.reshaped(weights.length, 1),
              strip.columns.columnRange(0, 1));
          for (int k = 0, rows = strip.rows(); k < rows; k++) {
            x[strip.first + k] += unit * strip.entries.get(k);
          }
        });
  }

  private static void write(double factor, double[] x, Strip strip, int column) {
    int rows = strip.rows();
    for (int k = 0; k < rows; k++) {
      strip.entries.put(column * rows + k, SinglePanel.entry(factor * x[strip.first + k]));
    }
  }

  private void each(int passes, Consumer<Strip> body) {
    Ranges.split(
        team,
        strips,
        Speeds.STREAMED * (passes + 4) * height,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            body.accept(parts[k]);
          }
        });
  }

  /** The predicted time of a step that orthogonalises against so many vectors. */
  double stepNanos(int count) {
    return Speeds.STREAMED * (1.5 * count + 12) * length;
  }
}
