package org.mslcp.nd4j.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.mslcp.internal.blas.Op;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.ops.transforms.Transforms;

/**
 * Eigen-decompositions of many small matrices at once, by Jacobi rotations: ND4J has no batched
 * syev.
 *
 * <p>A round rotates neighbouring pairs of indices in every matrix and exchanges each pair. Rounds
 * start at index 0 and 1 in turn, so that in a sweep of as many rounds as indices all pairs meet.
 */
final class Jacobi {
  /** Convergence is quadratic, and takes about six sweeps. */
  private static final int MAX_SWEEPS = 30;

  /** Rounding in the products leaves about this much off the diagonal, for each index. */
  private static final double NEGLIGIBLE = 2 * Math.ulp(1.0);

  private final Device device;
  private final Transfers transfers;
  private final ArrayTensor a;
  private final ArrayTensor spare;
  private final ArrayTensor[] rotations;
  private final int order;

  /** Takes symmetric matrices with both triangles, and overwrites them. */
  Jacobi(Device device, Transfers transfers, ArrayTensor a) {
    this.device = device;
    this.transfers = transfers;
    this.a = a;
    order = a.rows();
    spare = device.temporaryLike(a);
    rotations = new ArrayTensor[] {device.temporaryLike(a), device.temporaryLike(a)};
    Arrays.stream(rotations).forEach(EntrywiseOperations::setIdentity);
  }

  /** Writes eigenvectors and ascending eigenvalues; false if the data is not finite. */
  boolean decompose(ArrayTensor vectors, double[] values) {
    EntrywiseOperations.setIdentity(vectors);
    for (int sweep = 0, round = 0; sweep < MAX_SWEEPS; sweep++) {
      double[] entries = transfers.downloaded(a);
      double remainder = remainder(entries);
      if (remainder <= NEGLIGIBLE * order) {
        sort(entries, vectors, values);
        return true;
      }
      if (Double.isNaN(remainder)) {
        return false;
      }
      for (int end = round + order; round < end; round++) {
        int first = round % 2;
        device.run(() -> rotate(first, vectors));
      }
    }
    return false;
  }

  private void rotate(int first, ArrayTensor vectors) {
    int pairs = (order - first) / 2;
    if (pairs == 0) {
      return;
    }
    // tan 2θ = 2 a_pq / (a_qq - a_pp). The tiny addend makes 0/0 a zero angle.
    INDArray gap = device.temporary(1, pairs, a.count()).matrix();
    gap.assign(a.diagonal(first + 1, first + 1, pairs, 2));
    gap.subi(a.diagonal(first, first, pairs, 2)).addi(Double.MIN_NORMAL);
    INDArray angle = device.temporary(1, pairs, a.count()).matrix();
    angle.assign(a.diagonal(first + 1, first, pairs, 2)).divi(gap).muli(2.0);
    Transforms.atan(angle, false).muli(0.5);
    INDArray cosine = Transforms.cos(gap.assign(angle), false);
    INDArray sine = Transforms.sin(angle, false);

    // The rotation [c s; -s c] with its columns exchanged.
    ArrayTensor rotation = rotations[first];
    rotation.diagonal(first + 1, first, pairs, 2).assign(cosine);
    rotation.diagonal(first, first + 1, pairs, 2).assign(cosine);
    rotation.diagonal(first, first, pairs, 2).assign(sine);
    rotation.diagonal(first + 1, first + 1, pairs, 2).assign(sine.negi());

    BatchedProducts.multiply(a, Op.PLAIN, rotation, Op.PLAIN, spare);
    BatchedProducts.multiply(rotation, Op.TRANSPOSED, spare, Op.PLAIN, a);
    multiplyInPlace(vectors, rotation);
  }

  private void multiplyInPlace(ArrayTensor vectors, ArrayTensor factor) {
    BatchedProducts.multiply(vectors, Op.PLAIN, factor, Op.PLAIN, spare);
    vectors.flat().assign(spare.flat());
  }

  /** The largest entry below a diagonal, relative to its matrix; NaN if any is not finite. */
  private double remainder(double[] entries) {
    double worst = 0;
    for (int start = 0; start < entries.length; start += order * order) {
      double largest = Double.MIN_NORMAL;
      double below = 0;
      for (int k = 0; k < order * order; k++) {
        double size = Math.abs(entries[start + k]);
        largest = Math.max(largest, size);
        below = k % order > k / order ? Math.max(below, size) : below;
      }
      worst = Math.max(worst, Double.isFinite(largest) ? below / largest : Double.NaN);
    }
    return worst;
  }

  private void sort(double[] entries, ArrayTensor vectors, double[] values) {
    double[] permutations = new double[entries.length];
    for (int k = 0; k < a.count(); k++) {
      int start = k * order * order;
      int[] ascending =
          IntStream.range(0, order)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> entries[start + i * (order + 1)]))
              .mapToInt(Integer::intValue)
              .toArray();
      for (int j = 0; j < order; j++) {
        values[k * order + j] = entries[start + ascending[j] * (order + 1)];
        permutations[start + j * order + ascending[j]] = 1;
      }
    }
    multiplyInPlace(vectors, transfers.uploaded(permutations, 0, a.count(), order, order));
  }
}
