package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
  private static final Settings TWO_THREADS = Settings.defaults().withThreads(2);
  private static final Batch BATCH = Batch.create(TWO_THREADS);

  private final List<BatchResult<Integer>> results = new ArrayList<>();

  /** Its answer is x = k + 1. */
  private static ComplementarityProblem problem(int k) {
    return ComplementarityProblem.builder()
        .cones(Cone.nonnegative(1))
        .matrix(Matrix.dense(new double[][] {{1}}))
        .offset(-k - 1)
        .build();
  }

  private static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  private static void assumeTwoCores() {
    assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
  }

  @Test
  void answersEveryProblemInInputOrderOnTheCallingThread() {
    List<ComplementarityProblem> problems = upTo(100).stream().map(BatchTest::problem).toList();
    List<BatchResult<ComplementarityProblem>> answers = new ArrayList<>();
    Thread caller = Thread.currentThread();

    BATCH.solve(
        problems,
        result -> {
          assertThat(Thread.currentThread()).isSameAs(caller);
          answers.add(result);
        });

    assertThat(answers).extracting(BatchResult::source).isEqualTo(problems);
    for (int k = 0; k < problems.size(); k++) {
      ComplementaritySolution solution =
          (ComplementaritySolution) answers.get(k).solution().orElseThrow();
      assertThat(answers.get(k).index()).isEqualTo(k);
      assertThat(solution.x()[0]).isCloseTo(k + 1, within(1e-4));
    }
  }

  @Test
  void givesNothingForNoProblems() {
    BATCH.solve(upTo(0), BatchTest::problem, results::add);

    assertThat(results).isEmpty();
  }

  @Test
  void letsAQuickProblemOvertakeInCompletionOrder() {
    assumeTwoCores();
    CountDownLatch firstResult = new CountDownLatch(1);

    BATCH
        .inCompletionOrder()
        .solve(
            upTo(2),
            k -> {
              if (k == 0) {
                firstResult.await();
              }
              return problem(k);
            },
            result -> {
              results.add(result);
              firstResult.countDown();
            });

    assertThat(results).extracting(BatchResult::source).containsExactly(1, 0);
  }

  @Test
  void turnsEachKindOfFaultIntoAResultAndGoesOn() {
    ConicProgram concave =
        ConicProgram.builder().minimize(1).quadratic(Matrix.dense(new double[][] {{-1}})).build();

    BATCH.solve(
        upTo(5),
        k ->
            switch (k) {
              case 0 -> throw new IOException("unreadable");
              case 1 -> concave;
              case 2 -> null;
              case 3 -> throw new OutOfMemoryError();
              default -> problem(k);
            },
        results::add);

    assertThat(results.get(0).failure().orElseThrow()).hasMessage("unreadable");
    assertThat(results.get(1).failure().orElseThrow()).hasMessageContaining("convex");
    assertThat(results.get(2).failure().orElseThrow()).hasMessage("problem: is missing");
    assertThat(results.get(3).failure().orElseThrow()).isInstanceOf(ResourceException.class);
    assertThat(results.subList(0, 4)).allMatch(result -> result.solution().isEmpty());
    assertThat(results.get(4).solution().orElseThrow().status()).isEqualTo(Status.SOLVED);
  }

  @Test
  void triesAgainAloneWhatRanOutOfMemoryInCompany() {
    assumeTwoCores();
    CountDownLatch together = new CountDownLatch(2);
    AtomicInteger loads = new AtomicInteger();

    BATCH.solve(
        upTo(2),
        k -> {
          boolean firstTry = loads.incrementAndGet() <= 2;
          together.countDown();
          together.await();
          if (firstTry) {
            throw new OutOfMemoryError();
          }
          return problem(k);
        },
        results::add);

    assertThat(loads).hasValue(4);
    assertThat(results).hasSize(2).allMatch(result -> result.solution().isPresent());
  }

  @Test
  void doesNotRepeatWhatRanOutOfMemoryAlone() {
    AtomicInteger loads = new AtomicInteger();

    BATCH.solve(
        upTo(1),
        k -> {
          throw new OutOfMemoryError("try " + loads.incrementAndGet());
        },
        results::add);

    assertThat(results.get(0).failure().orElseThrow()).hasRootCauseMessage("try 1");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void drawsOnlyAFewProblemsAheadAndStopsAnEndlessInputWhenInterrupted(boolean inInputOrder) {
    AtomicInteger drawn = new AtomicInteger();
    Iterable<Integer> endless = () -> IntStream.generate(drawn::getAndIncrement).iterator();

    (inInputOrder ? BATCH : BATCH.inCompletionOrder())
        .solve(
            endless,
            BatchTest::problem,
            result -> {
              assertThat(drawn.get() - results.size()).isLessThanOrEqualTo(inInputOrder ? 33 : 5);
              results.add(result);
              if (results.size() == 100) {
                Thread.currentThread().interrupt();
              }
            });

    assertThat(Thread.interrupted()).isTrue();
    assertThat(results).hasSizeBetween(100, 132);
  }

  @Test
  void deliversTheCancelledSolveButStartsNoOtherAfterAnInterrupt() {
    Thread caller = Thread.currentThread();

    Batch.create(Settings.defaults().withThreads(1))
        .solve(
            upTo(10),
            k -> {
              caller.interrupt();
              assertThatThrownBy(new CountDownLatch(1)::await)
                  .isInstanceOf(InterruptedException.class);
              return problem(k);
            },
            results::add);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(results).hasSize(1);
    assertThat(results.get(0).solution().orElseThrow().status()).isEqualTo(Status.CANCELLED);
  }

  @Test
  void throwsOnWhatTheConsumerThrowsAndLeavesNoWorkRunning() {
    AtomicInteger loading = new AtomicInteger();
    Batch.Loader<Integer> allButTheFirstHang =
        k -> {
          loading.incrementAndGet();
          try {
            new CountDownLatch(k).await();
            return problem(k);
          } finally {
            loading.decrementAndGet();
          }
        };

    assertThatThrownBy(
            () ->
                BATCH.solve(
                    upTo(10),
                    allButTheFirstHang,
                    result -> {
                      throw new IllegalStateException("full");
                    }))
        .hasMessage("full");
    assertThat(loading).hasValue(0);
  }
}
