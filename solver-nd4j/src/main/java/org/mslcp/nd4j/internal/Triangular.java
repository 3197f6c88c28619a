package org.mslcp.nd4j.internal;

import org.mslcp.internal.blas.Op;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;

/** Cholesky factorisations, and solves with lower triangles. */
final class Triangular {
  /** ND4J hands this argument to CBLAS unconverted, and CUDA takes it for a plain diagonal too. */
  private static final char NON_UNIT = 131;

  /**
   * A batch of small matrices is eliminated a column at a time, in a few calls for each column. Up
   * to this order, that beats a call for each matrix.
   */
  private static final int BATCHED_ORDER = 12;

  private static final int CALLS_PER_COLUMN = 4;

  private final Device device;
  private final Transfers transfers;
  private final EntrywiseOperations entries;

  Triangular(Device device, Transfers transfers, EntrywiseOperations entries) {
    this.device = device;
    this.transfers = transfers;
    this.entries = entries;
  }

  private static boolean batched(ArrayTensor a) {
    return a.rows() <= BATCHED_ORDER && a.count() > CALLS_PER_COLUMN * a.rows();
  }

  /** Keeps the upper triangles. False if any matrix is not positive definite, or not finite. */
  boolean cholesky(ArrayTensor a) {
    if (batched(a)) {
      eliminate(a);
    } else {
      INDArray status = device.integers(1);
      for (int k = 0; k < a.count(); k++) {
        if (!Nd4jLapack.cholesky(a.block(k), status)) {
          return false;
        }
      }
    }
    for (double pivot : transfers.diagonals(a)) {
      if (!(pivot > 0 && Double.isFinite(pivot))) {
        return false;
      }
    }
    return true;
  }

  /** A bad pivot leaves NaN or zero on the diagonal. */
  private void eliminate(ArrayTensor a) {
    int order = a.rows();
    ArrayTensor pivots = device.temporary(a.count(), 1, 1);
    ArrayTensor space = device.temporaryLike(a);
    for (int j = 0, rest = order - 1; j < order; j++, rest--) {
      pivots.batch().assign(a.region(j, j, 1, 1));
      Transforms.sqrt(pivots.flat(), false);
      a.region(j, j, rest + 1, 1).divi(pivots.batch());
      if (rest > 0) {
        ArrayTensor column = device.temporary(a.count(), rest, 1);
        column.batch().assign(a.region(j + 1, j, rest, 1));
        ArrayTensor outer = space.view(0, a.count(), rest, rest);
        BatchedProducts.multiply(column, Op.PLAIN, column, Op.TRANSPOSED, outer);
        a.region(j + 1, j + 1, rest, rest).subi(entries.lower(outer).batch());
      }
    }
  }

  /** Overwrites b with op(l)⁻¹ b. */
  void solve(ArrayTensor l, Op op, ArrayTensor b) {
    if (batched(l)) {
      substitute(l, op, b);
      return;
    }
    for (int k = 0; k < b.count(); k++) {
      solveOne(l.block(k), op, b.block(k));
    }
  }

  /** ND4J's trsm takes b's shape from its other argument, so it gets that many columns of l. */
  private static void solveOne(ArrayTensor l, Op op, ArrayTensor b) {
    int order = l.rows();
    char transpose = op == Op.PLAIN ? 'N' : 'T';
    for (int first = 0; first < b.columns(); first += order) {
      int width = Math.min(order, b.columns() - first);
      INDArray part = b.view((long) first * order, 1, order, width).fortran(width);
      Nd4j.getBlasWrapper()
          .level3()
          .trsm('f', 'L', 'L', transpose, NON_UNIT, 1, l.fortran(width), part);
    }
  }

  /** Finds one row of every solution at a time, and removes it from the rows that remain. */
  private void substitute(ArrayTensor l, Op op, ArrayTensor b) {
    int order = l.rows();
    int width = b.columns();
    boolean forward = op == Op.PLAIN;
    ArrayTensor row = device.temporary(b.count(), 1, width);
    ArrayTensor space = device.temporaryLike(b);
    for (int rest = order - 1; rest >= 0; rest--) {
      int j = forward ? order - 1 - rest : rest;
      row.batch().assign(b.region(j, 0, 1, width).divi(l.region(j, j, 1, 1)));
      if (rest > 0) {
        ArrayTensor column = device.temporary(l.count(), rest, 1);
        if (forward) {
          column.batch().assign(l.region(j + 1, j, rest, 1));
        } else {
          column.transposedBatch().assign(l.region(j, 0, 1, rest));
        }
        ArrayTensor outer = space.view(0, b.count(), rest, width);
        BatchedProducts.multiply(column, Op.PLAIN, row, Op.PLAIN, outer);
        b.region(forward ? j + 1 : 0, 0, rest, width).subi(outer.batch());
      }
    }
  }
}
