package org.mslcp.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.Vectors;

class InterleavedMatricesTest extends MatrixBackendContract<MatrixBackend> {
  /** Its tiles are narrow, so that batches end in a partial one. */
  @Override
  protected MatrixBackend create(NativeSession session) {
    return new InterleavedMatrices(7, 260, session.team());
  }

  /** Few distinct eigenvalues, some of them tiny, make matrices split at different steps. */
  @ParameterizedTest
  @ValueSource(ints = {3, 5, 8, 13, 24})
  void decomposesManyMatricesWithClusteredSpectra(int order) {
    double[] levels = {0, 0, 1, 1, -1, 1 + 1e-15, 1e-8, 1e-16};
    int count = 6000 / order;
    double[] expected =
        random.ints((long) count * order, 0, levels.length).mapToDouble(k -> levels[k]).toArray();
    HostBatch a = withSpectra(expected, order);
    double[] values = new double[expected.length];
    session.run(
        () -> {
          Tensor tensor = lowerOnly(a);
          assertThat(backend.eigen(tensor, values)).isTrue();
          HostBatch.from(backend, tensor)
              .with(
                  HostBatch.of(count, k -> Plain.diagonal(values, k * order, order)),
                  Plain::congruence)
              .assertCloseTo(a);
        });
    IntStream.range(0, count).forEach(k -> Arrays.sort(expected, k * order, (k + 1) * order));
    assertThat(values).containsExactly(expected, within(2e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1, 1e290})
  void eigenvaluesOfAGradedMatrixKeepTheirOwnDigitsAtAnyScale(double scale) {
    double[] values = new double[2];
    session.run(
        () -> {
          Tensor a = backend.allocate(1, 2, 2);
          backend.upload(Vectors.times(scale, new double[] {1e12, 1e3, 1e3, 3e-6}), 0, a);
          assertThat(backend.eigen(a, values)).isTrue();
        });
    assertThat(values[0] / scale).isCloseTo(2e-6, within(1e-19));
    assertThat(values[1] / scale).isCloseTo(1e12, within(1e-3));
  }
}
