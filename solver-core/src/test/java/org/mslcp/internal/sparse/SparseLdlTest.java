package org.mslcp.internal.sparse;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.ordering.Patterns;

class SparseLdlTest extends SparseFactorContract {
  /** The two diagonal blocks are definite; the entries between them are not dominated. */
  @Override
  Sample sample(SparseMatrix pattern, Random random) {
    int size = pattern.columns();
    byte[] signs = new byte[size];
    Triplets lower = new Triplets(size);
    Triplets full = new Triplets(size);
    double[] diagonal = filled(size, 1);
    for (int k = 0; k < size; k++) {
      signs[k] = (byte) (random.nextBoolean() ? 1 : -1);
    }
    for (int column = 0; column < size; column++) {
      for (int k = pattern.starts()[column]; k < pattern.starts()[column + 1]; k++) {
        int row = pattern.rowIndices()[k];
        double value = random.nextGaussian();
        if (row != column) {
          lower.add(Math.max(row, column), Math.min(row, column), value);
          full.add(row, column, value);
          full.add(column, row, value);
          diagonal[row] += signs[row] == signs[column] ? Math.abs(value) : 0;
          diagonal[column] += signs[row] == signs[column] ? Math.abs(value) : 0;
        }
      }
    }
    for (int k = 0; k < size; k++) {
      lower.add(k, k, signs[k] * diagonal[k]);
      full.add(k, k, signs[k] * diagonal[k]);
    }
    return new Sample(lower.compress(size, size), full.compress(size, size), signs);
  }

  @Override
  SparseFactor create(Symbolic symbolic, Sample sample, NativeSession session) {
    return new SparseLdl(symbolic, sample.stored(), sample.signs(), session);
  }

  @Test
  void smallAndWronglySignedPivotsTakeTheExpectedSign() {
    double[] diagonal = {3, -3, 0.01, -0.01, -5, 5, 0.1};
    assertPivots(diagonal, new byte[] {1, -1, 1, -1, 1, -1, 1}, 4, 3, -3, 8, -16, 50, -64, 0.1);
  }

  @Test
  void refusesAnUpperTriangleAndASignOfZero() {
    Sample good = sample(Patterns.band(2, 1), new Random(1));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                withFactor(
                    new Sample(good.full(), good.full(), good.signs()), 0, 1, SparseFactor::free))
        .withMessageContaining("above the diagonal");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                withFactor(
                    new Sample(good.stored(), good.full(), new byte[2]), 0, 1, SparseFactor::free))
        .withMessageContaining("sign 0");
  }
}
