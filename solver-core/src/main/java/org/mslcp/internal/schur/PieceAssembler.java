package org.mslcp.internal.schur;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Tensor;

/** One thread's means to compute tr(A X B Z) for a piece A and all pieces B from it on. */
final class PieceAssembler {
  /** Measured costs in nanoseconds: a term at one entry, and one gathered or combined element. */
  private static final double TERM_NANOS = 0.9;

  private static final double ELEMENT_NANOS = 0.4;
  private static final double GEMM_NANOS = 0.05;
  private static final double CALL_NANOS = 500;

  /** The formulas differ in how much of U = XAZ they form. */
  enum Formula {
    /**
     * Sums U's terms at each entry or factor of each later piece. For sparse or low-rank matrices.
     */
    PAIRWISE,
    /** Forms U from its terms by one thin product. For few terms and many later entries. */
    THIN_PRODUCT,
    /** Forms U by two full products. For dense matrices. */
    FULL_PRODUCT
  }

  private final Backend backend;
  private final int order;
  private final Terms terms;
  private final double[] results;

  /** U, or U + U' once it is folded. */
  private double[] product = {};

  private @Nullable Tensor work;

  PieceAssembler(Backend backend, int order, int mostPieces) {
    this.backend = backend;
    this.order = order;
    terms = new Terms(order);
    results = new double[mostPieces];
  }

  /** The predicted time of a formula, in nanoseconds. */
  static double cost(
      Formula formula, BlockConstraints block, int piece, int order, boolean symmetric) {
    double count = Terms.count(block, piece, symmetric);
    double own = block.numbersFrom()[piece] - block.numbersFrom()[piece + 1];
    double square = (double) order * order;
    double combining = ELEMENT_NANOS * (symmetric ? 1 : 2) * own * order;
    double reading =
        CALL_NANOS
            + ELEMENT_NANOS * square / 2
            + TERM_NANOS * (block.entries() - block.starts()[piece]);
    return switch (formula) {
      case PAIRWISE -> combining + TERM_NANOS * count * block.numbersFrom()[piece];
      case THIN_PRODUCT -> combining + GEMM_NANOS * count * square + reading;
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
    double scale =
        formula == Formula.FULL_PRODUCT
            ? 1
            : terms.form(
                block, piece, weights.hostX(index), weights.hostZ(index), weights.symmetric());
    switch (formula) {
      case PAIRWISE -> sumTerms(block, piece);
      case THIN_PRODUCT -> gather(thinProduct(), block, piece);
      case FULL_PRODUCT -> gather(fullProduct(block, piece, weights, index), block, piece);
    }
    sink.add(
        block.constraints()[piece], block.constraints(), results, piece, block.pieces(), scale);
  }

  private void sumTerms(BlockConstraints block, int piece) {
    int[] starts = block.starts();
    int[] rows = block.rows();
    int[] columns = block.columns();
    double[] values = block.values();
    double[] p = terms.left;
    double[] q = terms.right;
    int length = terms.count * order;
    if (length == order && block.entries() - starts[piece] == block.pieces() - piece) {
      for (int other = piece, k = starts[piece], end = block.pieces(); other < end; other++, k++) {
        results[other] = values[k] * (p[rows[k]] * q[columns[k]] + p[columns[k]] * q[rows[k]]);
      }
      return;
    }
    for (int other = piece; other < block.pieces(); other++) {
      LowRank factors = block.factors()[other];
      if (factors != null) {
        results[other] = terms.against(factors);
        continue;
      }
      double sum = 0;
      for (int k = starts[other], end = starts[other + 1]; k < end; k++) {
        int i = rows[k];
        int j = columns[k];
        double entry = 0;
        for (int at = 0; at < length; at += order) {
          entry += p[at + i] * q[at + j] + p[at + j] * q[at + i];
        }
        sum += values[k] * entry;
      }
      results[other] = sum;
    }
  }

  private Tensor thinProduct() {
    Tensor space = work();
    long square = (long) order * order;
    Tensor p = space.view(square, 1, order, terms.count);
    Tensor q = space.view(2 * square, 1, order, terms.count);
    backend.upload(terms.left, 0, p);
    backend.upload(terms.right, 0, q);
    backend.multiply(1, p, Op.PLAIN, q, Op.TRANSPOSED, 0, space.block(0));
    return space.block(0);
  }

  private Tensor fullProduct(BlockConstraints block, int piece, PsdWeights weights, int index) {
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
    return space.block(0);
  }

  /** With more later entries than U has, adding its transpose first halves the reads. */
  private void gather(Tensor u, BlockConstraints block, int piece) {
    backend.download(u, product, 0);
    int[] rows = block.rows();
    int[] columns = block.columns();
    double[] values = block.values();
    if (block.entries() - block.starts()[piece] > product.length) {
      fold();
      for (int other = piece; other < block.pieces(); other++) {
        results[other] =
            sumFolded(block.places(), values, block.starts()[other], block.starts()[other + 1]);
      }
      return;
    }
    for (int other = piece, k = block.starts()[piece]; other < block.pieces(); other++) {
      double sum = 0;
      for (int end = block.starts()[other + 1]; k < end; k++) {
        sum += values[k] * (product[block.places()[k]] + product[columns[k] + order * rows[k]]);
      }
      results[other] = sum;
    }
  }

  private void fold() {
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        product[i + order * j] += product[j + order * i];
        product[j + order * i] = product[i + order * j];
      }
    }
  }

  private double sumFolded(int[] places, double[] values, int from, int to) {
    double even = 0;
    double odd = 0;
    int k = from;
    for (; k + 1 < to; k += 2) {
      even += values[k] * product[places[k]];
      odd += values[k + 1] * product[places[k + 1]];
    }
    return even + odd + (k < to ? values[k] * product[places[k]] : 0);
  }

  /** Room for U and its two factors. */
  private Tensor work() {
    if (work == null) {
      work = backend.allocate(3, order, order);
      product = new double[order * order];
    }
    return work;
  }
}
