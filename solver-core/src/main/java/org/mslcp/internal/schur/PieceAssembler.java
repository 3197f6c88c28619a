package org.mslcp.internal.schur;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.model.Speeds;
import org.mslcp.internal.tensor.MatrixBackend;
import org.mslcp.internal.tensor.Tensor;

/** One thread's means to compute tr(A X B Z) for a piece A and all pieces B from it on. */
final class PieceAssembler {
  /** Measured costs in nanoseconds: a term at one entry, and one gathered or combined element. */
  private static final double TERM_NANOS = 0.9 * Speeds.SCATTERED;

  private static final double ELEMENT_NANOS = 2 * Speeds.STREAMED;
  private static final double GEMM_NANOS = 2 * Speeds.FLOP;
  private static final double CALL_NANOS = 10 * Speeds.CALL;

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

  private final MatrixBackend backend;
  private final int order;
  private final RankOneTerms terms;
  private final Traces traces;
  private final double[] results;

  /** A piece or its U, on the host. */
  private double[] product = {};

  private @Nullable Tensor work;

  PieceAssembler(MatrixBackend backend, int order, int mostPieces) {
    this.backend = backend;
    this.order = order;
    int parts = backend.numbers().storedParts();
    terms = new RankOneTerms(order, parts);
    traces = parts == 1 ? new RealTraces(order) : new ComplexTraces(order);
    results = new double[mostPieces];
  }

  /** The predicted time of a formula, in nanoseconds. */
  static double cost(
      Formula formula, BlockConstraints block, int piece, int order, boolean symmetric) {
    double count = RankOneTerms.count(block, piece, symmetric);
    double own = block.numbersFrom()[piece] - block.numbersFrom()[piece + 1];
    int parts = block.parts();
    double square = (double) order * order * parts;
    double combining = ELEMENT_NANOS * (symmetric ? 1 : 2) * own * order * parts;
    double reading =
        CALL_NANOS
            + ELEMENT_NANOS * square / 2
            + TERM_NANOS * parts * (block.entries() - block.starts()[piece]);
    return switch (formula) {
      case PAIRWISE -> combining + TERM_NANOS * parts * count * block.numbersFrom()[piece];
      case THIN_PRODUCT -> combining + GEMM_NANOS * parts * count * square + reading;
      case FULL_PRODUCT ->
          ELEMENT_NANOS * square + 2 * GEMM_NANOS * parts * square * order + reading;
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
      case PAIRWISE -> traces.ofTerms(terms, block, piece, results);
      case THIN_PRODUCT -> gather(thinProduct(), block, piece);
      case FULL_PRODUCT -> gather(fullProduct(block, piece, weights, index), block, piece);
    }
    sink.add(
        block.constraints()[piece], block.constraints(), results, piece, block.pieces(), scale);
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
      int place = block.parts() * block.places()[k];
      int mirror = block.parts() * (block.columns()[k] + order * block.rows()[k]);
      product[place] += block.values()[k];
      product[mirror] += block.values()[k];
      if (block.parts() > 1) {
        product[place + 1] += block.imaginary(k);
        product[mirror + 1] -= block.imaginary(k);
      }
    }
    backend.upload(product, 0, space.block(0));
    backend.multiply(
        1, weights.x().block(index), Op.PLAIN, space.block(0), Op.PLAIN, 0, space.block(1));
    backend.multiply(
        1, space.block(1), Op.PLAIN, weights.z().block(index), Op.PLAIN, 0, space.block(0));
    return space.block(0);
  }

  private void gather(Tensor u, BlockConstraints block, int piece) {
    backend.download(u, product, 0);
    traces.ofMatrix(product, block, piece, results);
  }

  /** Room for U and its two factors. */
  private Tensor work() {
    if (work == null) {
      work = backend.allocate(3, order, order);
      product = new double[order * terms.length];
    }
    return work;
  }
}
