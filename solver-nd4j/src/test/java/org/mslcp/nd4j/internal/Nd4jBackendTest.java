package org.mslcp.nd4j.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.mslcp.internal.blas.NativeFailure;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.BackendContract;
import org.nd4j.linalg.api.ndarray.INDArray;

class Nd4jBackendTest extends BackendContract {
  @Override
  protected Backend create(NativeSession session) {
    return new Nd4jProvider().create(session);
  }

  private static INDArray someArray(Backend backend) {
    return ArrayTensor.of(backend.allocate(2, 3, 3)).storage().array;
  }

  @Test
  void arraysAreClosedOnReleaseAndWithTheSession() {
    INDArray last =
        NativeSession.with(
            1,
            session -> {
              Backend backend = create(session);
              INDArray first = someArray(backend);
              assertThat(first.wasClosed()).isFalse();
              backend.release();
              assertThat(first.wasClosed()).isTrue();
              return someArray(backend);
            });
    assertThat(last.wasClosed()).isTrue();
  }

  @Test
  void tensorLargerThanTheMachineIsRefusedWithTheFigure() {
    assertThatThrownBy(
            () -> NativeSession.with(1, session -> create(session).allocate(1, 1 << 22, 1 << 22)))
        .isInstanceOf(NativeFailure.class)
        .hasMessageContaining("134217729 MiB");
  }
}
