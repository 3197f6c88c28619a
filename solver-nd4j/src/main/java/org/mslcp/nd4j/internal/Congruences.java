package org.mslcp.nd4j.internal;

import java.util.stream.IntStream;
import org.mslcp.internal.blas.Op;

/** Replaces the rows of panels, read as packed matrices v, with f v f'. */
final class Congruences {
  /** Rows are unpacked in strips of about this many numbers, which bounds the temporaries. */
  private static final int STRIP_NUMBERS = 1 << 21;

  private final Device device;
  private final EntrywiseOperations entries;
  private final ArrayTensor f;

  /** For each entry of a full matrix its place in the packed one, and the other way. */
  private final int[] packedPlaces;

  private final int[] fullPlaces;

  /** With the diagonal times √2 as well, a packed matrix holds the entries of √2 v. */
  private final double[] weights;

  private final double[] inverseWeights;

  Congruences(Device device, EntrywiseOperations entries, ArrayTensor f) {
    this.device = device;
    this.entries = entries;
    this.f = f;
    int order = f.rows();
    packedPlaces = new int[order * order];
    fullPlaces = new int[order * (order + 1) / 2];
    for (int j = 0, p = 0; j < order; j++) {
      for (int i = j; i < order; i++, p++) {
        packedPlaces[i + j * order] = p;
        packedPlaces[j + i * order] = p;
        fullPlaces[p] = i + j * order;
      }
    }
    weights = onDiagonals(Math.sqrt(2));
    inverseWeights = onDiagonals(Math.sqrt(0.5));
  }

  private double[] onDiagonals(double factor) {
    return IntStream.range(0, f.count() * fullPlaces.length)
        .mapToDouble(k -> fullPlaces[k % fullPlaces.length] % (f.rows() + 1) == 0 ? factor : 1)
        .toArray();
  }

  void applyToRows(ArrayTensor panels) {
    int height = (int) Math.max(1, STRIP_NUMBERS / f.length());
    for (int next = 0; next < panels.rows(); next += height) {
      int top = next;
      device.run(() -> applyToStrip(panels, top, Math.min(height, panels.rows() - top)));
    }
  }

  private void applyToStrip(ArrayTensor panels, int top, int rows) {
    int count = f.count();
    int order = f.rows();
    ArrayTensor strip = device.temporary(count, rows, panels.columns());
    strip.batch().assign(panels.region(top, 0, rows, panels.columns()));
    entries.scaleColumns(weights, 0, strip);

    // With all rows unpacked side by side, each half of the congruence is one tall product.
    ArrayTensor full = entries.columns(strip, packedPlaces);
    ArrayTensor half = device.temporary(count, rows * order, order);
    BatchedProducts.multiply(
        full.view(0, count, rows * order, order), Op.PLAIN, f, Op.TRANSPOSED, half);
    ArrayTensor turned = entries.columns(half.view(0, count, rows, order * order), transposition());
    BatchedProducts.multiply(
        turned.view(0, count, rows * order, order), Op.PLAIN, f, Op.TRANSPOSED, half);

    ArrayTensor result = entries.columns(half.view(0, count, rows, order * order), fullPlaces);
    entries.scaleColumns(inverseWeights, 0, result);
    panels.region(top, 0, rows, panels.columns()).assign(result.batch());
  }

  private int[] transposition() {
    int order = f.rows();
    return IntStream.range(0, order * order).map(k -> k % order * order + k / order).toArray();
  }
}
