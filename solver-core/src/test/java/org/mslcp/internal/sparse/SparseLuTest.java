package org.mslcp.internal.sparse;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;

class SparseLuTest extends SparseFactorContract {
  /** A skew matrix plus a diagonally dominant one, whose entries have no mirror image. */
  @Override
  Sample sample(SparseMatrix pattern, Random random) {
    int size = pattern.columns();
    Triplets entries = new Triplets(size);
    for (int column = 0; column < size; column++) {
      entries.add(column, column, 1);
      for (int k = pattern.starts()[column]; k < pattern.starts()[column + 1]; k++) {
        int row = pattern.rowIndices()[k];
        double value = random.nextGaussian();
        entries.add(row, column, value);
        if (random.nextBoolean()) {
          entries.add(column, row, -value);
        } else {
          entries.add(row, row, Math.abs(value) / 2);
          entries.add(column, column, Math.abs(value) / 2);
        }
      }
    }
    SparseMatrix matrix = entries.compress(size, size);
    return new Sample(matrix, matrix, new byte[size]);
  }

  @Override
  SparseFactor create(Symbolic symbolic, Sample sample, NativeSession session) {
    return new SparseLu(symbolic, sample.stored(), session);
  }

  @Test
  void smallPivotsKeepTheirOwnSign() {
    assertPivots(new double[] {3, -3, 0.01, -0.01, 0}, new byte[5], 3, 3, -3, 8, -16, 32);
  }
}
