package org.mslcp.nd4j.internal;

import org.mslcp.internal.blas.Op;
import org.nd4j.linalg.api.blas.params.MMulTranspose;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.reduce.Mmul;
import org.nd4j.linalg.factory.Nd4j;

/** Products of batches. */
final class BatchedProducts {
  /**
   * ND4J multiplies a batch in plain loops, and a single matrix by dgemm. Above this many
   * multiplications in each product, a call for each matrix is the faster.
   */
  private static final double BATCHED_WORK = 4000;

  private BatchedProducts() {}

  /** c = op(a) op(b). */
  static void multiply(ArrayTensor a, Op opA, ArrayTensor b, Op opB, ArrayTensor c) {
    multiply(1, a, opA, b, opB, 0, c);
  }

  /** c = alpha op(a) op(b) + beta c. */
  static void multiply(
      double alpha, ArrayTensor a, Op opA, ArrayTensor b, Op opB, double beta, ArrayTensor c) {
    int inner = opA == Op.PLAIN ? a.columns() : a.rows();
    if (inner == 0) {
      INDArray unused = beta == 0 ? c.flat().assign(0.0) : c.flat().muli(beta);
    } else if (c.count() > 1 && (double) inner * c.rows() * c.columns() <= BATCHED_WORK) {
      transposedProduct(alpha, a.batch(), opA, b.batch(), opB, beta, c.batch());
    } else {
      for (int k = 0; k < c.count(); k++) {
        transposedProduct(
            alpha, a.block(k).matrix(), opA, b.block(k).matrix(), opB, beta, c.block(k).matrix());
      }
    }
  }

  /** ND4J sees transposes, so the factors change places. */
  private static void transposedProduct(
      double alpha, INDArray a, Op opA, INDArray b, Op opB, double beta, INDArray c) {
    MMulTranspose transposes =
        MMulTranspose.builder()
            .transposeA(opB == Op.TRANSPOSED)
            .transposeB(opA == Op.TRANSPOSED)
            .build();
    Nd4j.exec(new Mmul(b, a, c, alpha, beta, transposes));
  }
}
