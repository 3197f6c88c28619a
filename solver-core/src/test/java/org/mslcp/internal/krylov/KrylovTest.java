package org.mslcp.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Matrix;
import org.mslcp.Problems;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;

class KrylovTest {
  @Test
  void gmresSolvesANonsymmetricSystemAcrossRestarts() {
    Matrix m = Matrix.dense(Problems.monotone(30, 30, 0.1, new Random(1)));
    double[] expected = Problems.gaussian(30, new Random(2));
    BiConsumer<double[], double[]> shifted =
        (x, out) -> Vectors.combine(1, x, 1, m.multiply(x), out);
    double[] b = new double[30];
    shifted.accept(expected, b);
    double[] x = new double[30];
    NativeSession.with(
        1,
        session -> {
          new Gmres(30, 5, session.team()).solve(shifted, b, 1e-7, 500, x);
          return true;
        });
    assertThat(x).containsExactly(expected, within(1e-4));
  }

  @Test
  void gmresOnLongVectorsLeavesItsTrueResidualAndRepeats() {
    int length = 30_001;
    double[] b = Vectors.times(1e100, Problems.gaussian(length, new Random(3)));
    BiConsumer<double[], double[]> shift =
        (x, out) -> Arrays.setAll(out, k -> 1.3 * x[k] - x[(k + 1) % length]);
    double[][] x = new double[2][length];
    double[] left = new double[length];
    for (double[] each : x) {
      Vectors.copy(b, left);
      NativeSession.with(
          3,
          session -> {
            new Gmres(length, 20, session.team()).solve(shift, left, 1e-3, 100, each);
            return true;
          });
    }
    double[] residual = new double[length];
    shift.accept(x[0], residual);
    Vectors.combine(1, b, -1, residual, residual);
    assertThat(x[1]).isEqualTo(x[0]);
    assertThat(Vectors.norm(residual)).isLessThan(1e-3 * Vectors.norm(b));
    assertThat(left).containsExactly(residual, within(1e95));
  }

  @Test
  void andersonFindsTheFixedPointOfALinearMapInAsManyStepsAsItHasRates() {
    double[] rates = {0.99, -0.9, 0.5};
    double[] x = new double[3];
    NativeSession.with(
        1,
        session -> {
          Anderson anderson = new Anderson(new Basis(3, session.team()), 5);
          for (int step = 0; step < 5; step++) {
            double[] residual =
                IntStream.range(0, 3).mapToDouble(k -> rates[k] * x[k] + 1 - x[k]).toArray();
            Vectors.addScaled(1, residual, x);
            anderson.accelerate(residual, x);
          }
          return true;
        });
    assertThat(x).containsExactly(new double[] {100, 1 / 1.9, 2}, within(1e-6));
  }

  /** A cycle's Laplacian has the least eigenvalue 0, so the shift's negative is the violation. */
  @ParameterizedTest
  @ValueSource(doubles = {0, -1e-4, -1e-2, -1})
  void theFilterBoundsTheLeastEigenvalueClosely(double shift) {
    int order = 500;
    Triplets entries = new Triplets(0);
    for (int k = 0; k < order; k++) {
      entries.add(k, k, 2 + shift);
      entries.add(Math.max(k, (k + 1) % order), Math.min(k, (k + 1) % order), -1);
    }
    SparseMatrix lower = entries.compress(order, order);
    PanelMatrix matrix = new PanelMatrix(lower);
    matrix.set(lower.values());
    double violation =
        NativeSession.with(
            2,
            session -> {
              ChebyshevFilter filter = new ChebyshevFilter(matrix, 1, session.team());
              assertThat(filter.growsBy(1e4, filter.degreeFor(1e-5))).isEqualTo(shift < 0);
              return filter.violation();
            });
    assertThat(violation).isBetween(-shift, Math.max(1e-5, -2.5 * shift));
  }
}
