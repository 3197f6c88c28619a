package org.mslcp.internal.cone;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Ranges;
import org.mslcp.internal.model.Speeds;
import org.mslcp.internal.tensor.DoubleFrame;
import org.mslcp.internal.tensor.MatrixBackend;
import org.mslcp.internal.tensor.SingleFrame;
import org.mslcp.internal.tensor.Tensor;

/**
 * The projection on one large matrix cone. It is built from the smaller side of the spectrum, as is
 * its derivative, which costs 8n²r operations if that side has r eigenvalues. Where the negative
 * side is the smaller, Π(w) = w + Π(−w).
 */
final class LargePsdProjection implements Projection {
  /** The share of their time that a projection and a derivative take in single precision. */
  private static final double ROUGH_PROJECTION = 0.55;

  private static final double ROUGH_DERIVATIVE = 0.45;

  private final PsdBatch batch;
  private final MatrixBackend backend;
  private final @Nullable Tensor[] work = new Tensor[3];
  private final int order;
  private final int span;
  private final double[] values;
  private @Nullable Tensor frame;

  /** Once something has been projected, the frame in single precision, if the backend has one. */
  private @Nullable SingleFrame single;

  /** With that, the frame's vectors in double precision are formed only as they are needed. */
  private @Nullable DoubleFrame precise;

  private boolean rough;

  /** Whether that holds the last point's frame. */
  private boolean rounded;

  /** The smaller side's eigenvalues are so many, from this one on. */
  private int first;

  private int rank;
  private boolean negative;

  /**
   * For the smaller side's columns of the frame's Q'HQ, each entry's factor; empty until needed.
   */
  private double[] weights = {};

  private double[] entries = {};
  private boolean weighed;

  /** Takes a batch of one matrix. */
  LargePsdProjection(PsdBatch batch) {
    this.batch = batch;
    backend = batch.matrices();
    order = batch.order();
    span = backend.numbers().span();
    values = new double[batch.rank()];
    rank = values.length / 2;
  }

  @Override
  public void allowRough(boolean allowed) {
    rough = allowed;
  }

  @Override
  public void project(double[] w, double[] out) {
    single = single == null ? backend.singleFrame(order).orElse(null) : single;
    SingleFrame used = rough ? single : null;
    rounded = used != null;
    if (!(used != null ? used.decompose(w, batch.offset(), values) : decompose(w))) {
      batch.scale(Double.NaN, w, out);
      return;
    }
    int below = (int) Arrays.stream(values).filter(value -> value <= 0).count();
    negative = 2 * below < values.length;
    first = negative ? 0 : below;
    rank = negative ? below : values.length - below;
    weighed = false;
    if (rank > 0 && used != null) {
      used.compose(values, first, rank, out, batch.offset());
    } else if (rank > 0) {
      double[] roots = new double[rank];
      Arrays.setAll(roots, k -> Math.sqrt(Math.abs(values[first + k])));
      if (precise != null) {
        precise.form(first, first + rank);
      }
      Tensor factor = columns(work(0), 0);
      backend.copy(columns(Objects.requireNonNull(frame), first), factor);
      backend.scaleColumns(roots, 0, factor);
      backend.gram(factor, Op.PLAIN, work(1));
      backend.pack(work(1), out, batch.offset());
    }
    complete(w, 1, out);
  }

  private boolean decompose(double[] w) {
    frame = frame == null ? batch.allocate() : frame;
    if (single == null) {
      backend.unpackLower(w, batch.offset(), frame);
      return backend.eigen(frame, values);
    }
    precise = precise == null ? single.inDoubles(work(2), frame) : precise;
    backend.unpackLower(w, batch.offset(), work(2));
    return precise.decompose(values);
  }

  private Tensor work(int which) {
    Tensor tensor = work[which];
    if (tensor == null) {
      tensor = batch.allocate();
      work[which] = tensor;
    }
    return tensor;
  }

  @Override
  public void derivative(double[] h, double[] out) {
    if (rank > 0 && single != null) {
      if (!rounded) {
        Objects.requireNonNull(precise).form(0, order);
        single.round(Objects.requireNonNull(frame));
        rounded = true;
      }
      single.differentiate(values, first, rank, h, out, batch.offset());
    } else if (rank > 0) {
      Tensor all = Objects.requireNonNull(frame);
      Tensor side = columns(all, first);
      Tensor whole = work(1);
      // Each of these fills at most half of the first tensor.
      Tensor outer = columns(work(0), 0);
      Tensor inner = columns(work(0), rank);
      backend.unpack(h, batch.offset(), whole);
      backend.multiply(1, whole, Op.PLAIN, side, Op.PLAIN, 0, outer);
      backend.multiply(1, all, Op.TRANSPOSED, outer, Op.PLAIN, 0, inner);
      weigh(inner);
      backend.multiply(1, all, Op.PLAIN, inner, Op.PLAIN, 0, outer);
      backend.multiply(1, outer, Op.PLAIN, side, Op.TRANSPOSED, 0, whole);
      backend.packSymmetricPart(whole, out, batch.offset());
    }
    complete(h, -1, out);
  }

  /** Turns what the smaller side gave into the result: on the negative side, v ± that. */
  private void complete(double[] v, double sign, double[] out) {
    int from = batch.offset();
    int to = from + batch.dimension();
    if (rank == 0) {
      Arrays.fill(out, from, to, 0);
    }
    if (negative) {
      Ranges.split(
          to - from,
          3 * Speeds.STREAMED,
          (start, end) -> {
            for (int k = from + start; k < from + end; k++) {
              out[k] = v[k] + sign * out[k];
            }
          });
    }
  }

  private Tensor columns(Tensor of, int from) {
    return of.panels(span * from, 1, span * rank);
  }

  /** Entries between the sides count twice, since the symmetric part halves them. */
  private void weigh(Tensor inner) {
    int parts = backend.numbers().storedParts();
    int length = parts * order * span * rank;
    if (weights.length < length) {
      weights = new double[length];
      entries = new double[length];
    }
    double sign = negative ? -1 : 1;
    for (int column = 0, at = 0; !weighed && column < span * rank; column++) {
      double own = sign * values[first + column / span];
      for (int k = 0; k < values.length; k++) {
        boolean within = k >= first && k < first + rank;
        Arrays.fill(
            weights, at, at += parts * span, within ? 1 : 2 * own / (own - sign * values[k]));
      }
    }
    weighed = true;
    backend.download(inner, entries, 0);
    for (int k = 0; k < length; k++) {
      entries[k] *= weights[k];
    }
    backend.upload(entries, 0, inner);
  }

  @Override
  public double nanos() {
    return (rough && single != null ? ROUGH_PROJECTION : 1) * batch.eigenNanos();
  }

  @Override
  public double derivativeNanos() {
    return (single != null ? ROUGH_DERIVATIVE : 1)
            * 4.0
            * rank
            / values.length
            * batch.productNanos()
        + 2 * Speeds.SCATTERED * batch.tensorLength();
  }

  /** The frame, its rounding or the weights, three tensors for work and two for LAPACK. */
  @Override
  public long bytes() {
    return 7L * Double.BYTES * batch.tensorLength();
  }
}
