package org.mslcp.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NativeSessionTest {
  @Test
  void threadedLuSurvivesACallerWithATinyStack() throws InterruptedException {
    AtomicReference<Double> residual = new AtomicReference<>();
    Thread caller =
        new Thread(
            null,
            () -> residual.set(NativeSession.with(2, s -> luResidual(s, 600))),
            "tiny",
            200_000);
    caller.start();
    caller.join();
    assertThat(residual.get()).isLessThan(1e-9);
  }

  @Test
  void overlappingSessionsAllGetRightAnswers() {
    double worst =
        IntStream.range(0, 8)
            .parallel()
            .mapToDouble(k -> NativeSession.with(2, s -> luResidual(s, 350)))
            .max()
            .orElseThrow();
    assertThat(worst).isLessThan(1e-9);
  }

  private static double luResidual(NativeSession session, int order) {
    Random random = new Random(order);
    Panel a = session.memory().allocate((long) order * order).panel(0, order, order);
    Panel b = session.memory().allocate(order).panel(0, order, 1);
    Panel pivots = session.memory().allocate(order).panel(0, order, 1);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        a.set(i, j, random.nextGaussian());
        b.set(i, 0, b.get(i, 0) + a.get(i, j));
      }
    }
    assertThat(Lapack.lu(a, pivots)).isTrue();
    Lapack.solveLu(a, pivots, Op.PLAIN, b);
    return IntStream.range(0, order)
        .mapToDouble(i -> Math.abs(b.get(i, 0) - 1))
        .max()
        .orElseThrow();
  }

  @Test
  void failureInAParallelLoopReachesTheCallerAndFreesMemory() {
    long before = NativeMemory.bytesInUse();
    assertThatThrownBy(
            () ->
                NativeSession.with(
                    2,
                    session -> {
                      session.memory().allocate(1000);
                      session
                          .team()
                          .forEach(
                              100,
                              (index, worker) -> {
                                if (index == 57) {
                                  throw new ArithmeticException("planted");
                                }
                              });
                      return 0;
                    }))
        .hasMessage("planted");
    assertThat(NativeMemory.bytesInUse()).isEqualTo(before);
  }

  @Test
  void nestedLoopsRunEveryPassOnce() {
    int[] visits = new int[50 * 20];
    try (NativeSession session = NativeSession.open(2)) {
      Team team = session.team();
      session.run(
          () ->
              team.forEach(50, (i, outer) -> team.forEach(20, (j, inner) -> visits[20 * i + j]++)));
    }
    assertThat(visits).containsOnly(1);
  }

  @Test
  void impossibleAllocationNamesTheFigure() {
    assertThatThrownBy(() -> NativeSession.with(1, s -> s.memory().allocate(1L << 44)))
        .isInstanceOf(NativeFailure.class)
        .hasMessageContaining("134217729 MiB");
  }

  @Test
  void misuseThrowsInsteadOfCrashing() {
    NativeArray freed = NativeSession.with(1, session -> session.memory().allocate(4));
    Panel vector = freed.panel(0, 4, 1);
    assertThatThrownBy(() -> freed.get(0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> freed.panel(1, 2, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> Blas.dot(vector, vector)).hasMessageContaining("NativeSession");
    assertThatThrownBy(() -> NativeSession.with(1, s -> Blas.dot(vector, vector)))
        .hasMessageContaining("freed");
  }

  @Test
  void runsCrossTheTwoGigabyteLimitOfABuffer() {
    try (NativeSession session = NativeSession.open(1)) {
      long edge = 1L << 28;
      NativeArray array = session.memory().allocate(edge + 8); // untouched pages are never resident
      array.write(edge - 2, new double[] {1, 2, 3, 4}, 0, 4);
      assertThat(array.get(edge + 1)).isEqualTo(4);
      Panel run = array.panel(edge - 2, 4, 1);
      assertThat(session.call(() -> Blas.dot(run, run))).isEqualTo(30);
    }
  }

  @Test
  void interruptIsPassedOnAndStaysSet() {
    Thread.currentThread().interrupt();
    boolean seen = NativeSession.with(1, NativeSession::interrupted);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(seen).isTrue();
  }

  @Test
  void factorisationsRejectNotANumber() {
    try (NativeSession session = NativeSession.open(1)) {
      Panel a = session.memory().allocate(4).panel(0, 2, 2);
      a.array().write(0, new double[] {1, Double.NaN, 0, 1}, 0, 4);
      NativeArray work = session.memory().allocate(Lapack.eigenWorkspace(a, true));
      Panel values = session.memory().allocate(2).panel(0, 2, 1);
      assertThat(session.call(() -> Lapack.eigen(a, true, values, work))).isFalse();
      assertThat(session.call(() -> Lapack.cholesky(a))).isEqualTo(1);
    }
  }
}
