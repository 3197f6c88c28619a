package org.mslcp.internal.schur;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Tensor;

/**
 * One thread's means to compute tr(A X B Z) for a piece A and all pieces B from it on.
 *
 * <p>A group of A is eᵣa' + aeᵣ', so U = XAZ is a short sum of terms pq', with p and q columns of X
 * and Z or combinations of a few. The formulas differ in how much of U they form.
 */
final class PieceAssembler {
  /** Measured costs in nanoseconds: a term at one entry, and one gathered or combined element. */
  private static final double TERM_NANOS = 1.1;

  private static final double ELEMENT_NANOS = 0.5;
  private static final double GEMM_NANOS = 0.05;
  private static final double CALL_NANOS = 500;

  enum Formula {
    /** Sums the terms at each entry of each later piece. For very sparse matrices. */
    PAIRWISE,
    /** Forms U from its terms by one thin product. For few groups and many later entries. */
    THIN_PRODUCT,
    /** Forms U by two full products. For dense matrices. */
    FULL_PRODUCT
  }

  private final Backend backend;
  private final int order;
  private final double[] results;
  private double[] left = new double[0];
  private double[] right = new double[0];
  private double[] product = new double[0];
  private @Nullable Tensor work;

  PieceAssembler(Backend backend, int order, int mostPieces) {
    this.backend = backend;
    this.order = order;
    results = new double[mostPieces];
  }

  /** The predicted time of a formula, in nanoseconds. */
  static double cost(
      Formula formula, BlockConstraints block, int piece, int order, boolean symmetric) {
    double sides = symmetric ? 1 : 2;
    double terms = sides * block.groups()[piece];
    double own = block.starts()[piece + 1] - block.starts()[piece];
    double later = block.entries() - block.starts()[piece];
    double square = (double) order * order;
    double combining = ELEMENT_NANOS * sides * own * order;
    double reading = CALL_NANOS + ELEMENT_NANOS * square / 2 + TERM_NANOS * later;
    return switch (formula) {
      case PAIRWISE -> combining + TERM_NANOS * terms * later;
      case THIN_PRODUCT -> combining + GEMM_NANOS * terms * square + reading;
      case FULL_PRODUCT -> ELEMENT_NANOS * square + 2 * GEMM_NANOS * square * order + reading;
    };
  }

  /** Adds the piece's column of the Schur matrix for block {@code index} of the batch. */
  void assemble(
      Formula formula,
      BlockConstraints block,
      int piece,
      PsdWeights weights,
      int index,
      SchurSink sink) {
    double scale = 1;
    if (formula == Formula.FULL_PRODUCT) {
      fullProduct(block, piece, weights, index);
      gather(block, piece);
    } else {
      int terms = formTerms(block, piece, weights, index);
      scale = weights.symmetric() ? 2 : 1;
      if (formula == Formula.PAIRWISE) {
        sumTerms(block, piece, terms);
      } else {
        thinProduct(terms);
        gather(block, piece);
      }
    }
    sink.add(
        block.constraints()[piece], block.constraints(), results, piece, block.pieces(), scale);
  }

  /** Where X = Z, the second term of each group is the first's transpose, and is left out. */
  private int formTerms(BlockConstraints block, int piece, PsdWeights weights, int index) {
    int terms = (weights.symmetric() ? 1 : 2) * block.groups()[piece];
    if (left.length < terms * order) {
      left = new double[terms * order];
      right = new double[terms * order];
    }
    double[] x = weights.hostX(index);
    double[] z = weights.hostZ(index);
    int at = 0;
    for (int from = block.starts()[piece], end = block.starts()[piece + 1], to;
        from < end;
        from = to) {
      int column = block.columns()[from];
      to = from + 1;
      while (to < end && block.columns()[to] == column) {
        to++;
      }
      System.arraycopy(x, column * order, left, at, order);
      combineColumns(z, block, from, to, right, at);
      at += order;
      if (!weights.symmetric()) {
        combineColumns(x, block, from, to, left, at);
        System.arraycopy(z, column * order, right, at, order);
        at += order;
      }
    }
    return terms;
  }

  private void combineColumns(
      double[] matrix, BlockConstraints block, int from, int to, double[] out, int at) {
    double first = block.values()[from];
    for (int i = 0, start = block.rows()[from] * order; i < order; i++) {
      out[at + i] = first * matrix[start + i];
    }
    for (int k = from + 1; k < to; k++) {
      double value = block.values()[k];
      for (int i = 0, start = block.rows()[k] * order; i < order; i++) {
        out[at + i] += value * matrix[start + i];
      }
    }
  }

  private void sumTerms(BlockConstraints block, int piece, int terms) {
    int[] starts = block.starts();
    int[] rows = block.rows();
    int[] columns = block.columns();
    double[] values = block.values();
    double[] p = left;
    double[] q = right;
    int length = terms * order;
    for (int other = piece, k = starts[piece]; other < block.pieces(); other++) {
      double sum = 0;
      for (int end = starts[other + 1]; k < end; k++) {
        int i = rows[k];
        int j = columns[k];
        double entry = p[i] * q[j] + p[j] * q[i];
        for (int at = order; at < length; at += order) {
          entry += p[at + i] * q[at + j] + p[at + j] * q[at + i];
        }
        sum += values[k] * entry;
      }
      results[other] = sum;
    }
  }

  private void thinProduct(int terms) {
    Tensor space = work();
    long square = (long) order * order;
    Tensor p = space.view(square, 1, order, terms);
    Tensor q = space.view(3 * square, 1, order, terms);
    backend.upload(left, 0, p);
    backend.upload(right, 0, q);
    backend.multiply(1, p, Op.PLAIN, q, Op.TRANSPOSED, 0, space.block(0));
    backend.download(space.block(0), product, 0);
  }

  private void fullProduct(BlockConstraints block, int piece, PsdWeights weights, int index) {
    Tensor space = work();
    Arrays.fill(product, 0);
    for (int k = block.starts()[piece]; k < block.starts()[piece + 1]; k++) {
      product[block.rows()[k] + order * block.columns()[k]] += block.values()[k];
      product[block.columns()[k] + order * block.rows()[k]] += block.values()[k];
    }
    backend.upload(product, 0, space.block(0));
    backend.multiply(
        1, weights.x().block(index), Op.PLAIN, space.block(0), Op.PLAIN, 0, space.block(1));
    backend.multiply(
        1, space.block(1), Op.PLAIN, weights.z().block(index), Op.PLAIN, 0, space.block(0));
    backend.download(space.block(0), product, 0);
  }

  private void gather(BlockConstraints block, int piece) {
    int[] rows = block.rows();
    int[] columns = block.columns();
    double[] values = block.values();
    for (int other = piece, k = block.starts()[piece]; other < block.pieces(); other++) {
      double sum = 0;
      for (int end = block.starts()[other + 1]; k < end; k++) {
        sum +=
            values[k]
                * (product[rows[k] + order * columns[k]] + product[columns[k] + order * rows[k]]);
      }
      results[other] = sum;
    }
  }

  /** Room for U and for two factors of up to twice its width; untouched pages cost nothing. */
  private Tensor work() {
    if (work == null) {
      work = backend.allocate(5, order, order);
      product = new double[order * order];
    }
    return work;
  }
}
