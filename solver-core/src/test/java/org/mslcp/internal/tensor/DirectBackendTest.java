package org.mslcp.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Matrix;
import org.mslcp.Problems;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.Vectors;

class DirectBackendTest extends BackendContract {
  @Override
  protected Backend create(NativeSession session) {
    return new DirectBackend(session);
  }

  private static Tensor tensor(Backend backend, double[][] matrix) {
    Tensor tensor = backend.allocate(1, matrix.length, matrix.length);
    backend.unpack(Problems.pack(matrix), 0, tensor);
    return tensor;
  }

  @Property(seed = "1", tries = 10)
  void lanczosEstimateIsCloseToTheLeastEigenvalue(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] matrix =
        Problems.monotone(50 + random.nextInt(200), 1 + random.nextInt(100), 0, random);
    Arrays.stream(matrix).forEach(row -> Vectors.scale(-1, row, row));
    NativeSession.with(
        2,
        session -> {
          Backend backend = new DirectBackend(session);
          Tensor a = tensor(backend, matrix);
          double exact = backend.leastEigenvalue(a, 0);
          assertThat(backend.leastEigenvalue(a, 2 * exact)).isEqualTo(2 * exact);
          return assertThat(backend.estimateLeastEigenvalue(a, null, -1e-3, 2e-3))
              .isCloseTo(exact, within(5e-3 * -exact));
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 333, 701})
  void singlePrecisionFactorSolvesToAboutFiveDigits(int order) {
    Random random = new Random(order);
    double[][] matrix = Problems.monotone(order, 3, 0, random);
    IntStream.range(0, order).forEach(k -> matrix[k][k] += 10);
    double[] x = Problems.gaussian(order, random);
    double[] b = Matrix.dense(matrix).multiply(x);
    NativeSession.with(
        2,
        session -> {
          Backend backend = new DirectBackend(session);
          Tensor a = tensor(backend, matrix);
          Tensor vector = backend.allocate(1, order, 1);
          assertThat(backend.roughCholesky(a)).isTrue();
          backend.upload(b, 0, vector);
          backend.solveRough(a, vector);
          backend.download(vector, b, 0);
          matrix[0][0] = 1e300;
          return assertThat(backend.roughCholesky(tensor(backend, matrix))).isFalse();
        });
    assertThat(b).containsExactly(x, within(1e-4));
  }
}
