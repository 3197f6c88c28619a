package org.mslcp.internal.tensor;

import java.util.Arrays;
import org.mslcp.internal.blas.Blas;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.tensor.Scratch.Slot;

/**
 * Turns the 2n complex eigenvectors of a stored quaternion matrix into n quaternion ones.
 *
 * <p>Each complex eigenvector is the first column of a quaternion one. Where eigenvalues are close,
 * though, taking every other need not give independent vectors. So this is Gram-Schmidt over the
 * quaternions, always taking the vector of which most is left: at least 1/√n of its length.
 */
final class QuaternionFrame {
  private final Panel candidates;
  private final Panel frame;
  private final Panel overlaps;

  /** The squared length of each candidate outside the frame so far. */
  private final double[] left;

  private QuaternionFrame(Panel candidates, Scratch scratch) {
    this.candidates = candidates;
    int order = candidates.rows();
    Panel space = scratch.panel(Slot.PRODUCT, order, order + 2, 2);
    frame = space.part(0, 0, order, order);
    overlaps = space.part(0, order, order, 2);
    left = new double[order];
    Arrays.fill(left, 1);
  }

  /**
   * Writes one value for each pair of {@code found} and, if there are {@code vectors} in a,
   * replaces them.
   */
  static void choose(
      Panel a, boolean vectors, Panel found, double[] values, int from, Scratch scratch) {
    int[] chosen = new int[a.rows() / 2];
    Arrays.setAll(chosen, k -> 2 * k);
    if (vectors) {
      chosen = new QuaternionFrame(a, scratch).replaceCandidates();
    }
    for (int k = 0; k < chosen.length; k++) {
      values[from + k] = found.get(chosen[k], 0);
    }
  }

  /** Returns the candidates that were taken, ascending, which is the order of the result. */
  private int[] replaceCandidates() {
    int[] taken = new int[left.length / 2];
    for (int k = 0; k < taken.length; k++) {
      for (int other = 1; other < left.length; other++) {
        taken[k] = left[other] > left[taken[k]] ? other : taken[k];
      }
      append(taken[k], 2 * k);
    }
    int[] ascending = taken.clone();
    Arrays.sort(ascending);
    for (int k = 0; k < taken.length; k++) {
      copyColumns(frame, 2 * k, candidates, 2 * Arrays.binarySearch(ascending, taken[k]), 2);
    }
    return ascending;
  }

  private void append(int candidate, int size) {
    int order = frame.rows();
    copyColumns(candidates, candidate, frame, size, 1);
    Panel vector = frame.column(size);
    Panel earlier = frame.part(0, 0, order, size);
    Panel weights = overlaps.part(0, 0, size, 1);
    // The second pass removes what rounding leaves of the first.
    for (int pass = 0; pass < 2 && size > 0; pass++) {
      Blas.multiply(1, earlier, Op.TRANSPOSED, vector, Op.PLAIN, 0, weights);
      Blas.multiply(-1, earlier, Op.PLAIN, weights, Op.PLAIN, 1, vector);
    }
    Panel reals = frame.array().panel(vector.offset(), 2 * order, 1);
    Blas.scale(1 / Math.sqrt(Blas.dot(reals, reals)), reals);
    for (int i = 0; i < order; i += 2) {
      QuaternionLayouts.completeRight(frame, i, size);
    }
    Blas.multiply(
        1, candidates, Op.TRANSPOSED, frame.part(0, size, order, 2), Op.PLAIN, 0, overlaps);
    NativeArray array = overlaps.array();
    for (int k = 0; k < 4 * order; k++) {
      double overlap = array.get(overlaps.offset() + k);
      left[k / 2 % order] -= overlap * overlap;
    }
  }

  private static void copyColumns(Panel source, int column, Panel target, int place, int count) {
    source
        .array()
        .copyTo(
            source.index(0, column),
            target.array(),
            target.index(0, place),
            2L * count * source.rows());
  }
}
