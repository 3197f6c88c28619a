package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.IterationListener.Action;
import org.mslcp.internal.blas.NativeMemory;

/** Limits, listeners, resources and repeatability. */
class SolverTest {
  private static final ConicProgram PROGRAM =
      Problems.program(
              List.of(Cone.psd(100), Cone.psd(7), Cone.psd(7), Cone.secondOrder(9)),
              0,
              40,
              0.02,
              0,
              new Random(1))
          .program();

  private static ProgramSolution solve(Settings settings) {
    return Solver.create(settings).solve(PROGRAM);
  }

  @Test
  void limitsReturnTheBestPointSoFar() {
    ProgramSolution early = solve(Settings.defaults().withMaxIterations(2));
    ProgramSolution later = solve(Settings.defaults().withMaxIterations(7));
    assertThat(early.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(early.iterations()).isEqualTo(2);
    assertThat(later.error()).isBetween(1e-7, early.error() / 2);
    assertThat(solve(Settings.defaults().withTimeLimit(Duration.ZERO)).status())
        .isEqualTo(Status.TIME_LIMIT);
  }

  @Test
  void listenerSeesEveryIterationOnceAndPhasesAreTimed() {
    List<Iteration> seen = new ArrayList<>();
    ProgramSolution solution =
        solve(
            Settings.defaults()
                .withListener(iteration -> seen.add(iteration) ? Action.CONTINUE : Action.CANCEL));
    assertThat(seen.stream().mapToInt(Iteration::number).toArray())
        .isEqualTo(IntStream.rangeClosed(0, solution.iterations()).toArray());
    assertThat(seen.get(seen.size() - 1).objective().orElseThrow())
        .isCloseTo(solution.objective().orElseThrow(), within(1e-4));
    assertThat(solution.phaseTimes())
        .containsOnlyKeys(Phase.values())
        .doesNotContainValue(Duration.ZERO);
  }

  @Test
  void listenerAndInterruptCancel() {
    ProgramSolution cancelled =
        solve(
            Settings.defaults()
                .withListener(
                    iteration -> iteration.number() == 3 ? Action.CANCEL : Action.CONTINUE));
    assertThat(cancelled.status()).isEqualTo(Status.CANCELLED);
    assertThat(cancelled.iterations()).isEqualTo(3);
    Thread.currentThread().interrupt();
    Status status = solve(Settings.defaults()).status();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(status).isEqualTo(Status.CANCELLED);
  }

  @Test
  void nativeMemoryIsFreedWhenTheListenerThrows() {
    long before = NativeMemory.bytesInUse();
    IterationListener failing =
        iteration -> {
          if (iteration.number() == 0) {
            return Action.CONTINUE;
          }
          assertThat(NativeMemory.bytesInUse()).isGreaterThan(before);
          throw new IllegalStateException("planted");
        };
    assertThatThrownBy(() -> solve(Settings.defaults().withListener(failing)))
        .hasMessage("planted");
    assertThat(NativeMemory.bytesInUse()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aSolveRepeatsBitForBit(int threads) {
    Settings settings = Settings.defaults().withThreads(threads);
    assertThat(solve(settings).multipliers()).isEqualTo(solve(settings).multipliers());
  }

  @Test
  void overlappingSolvesAgree() {
    double expected = solve(Settings.defaults()).objective().orElseThrow();
    List<CompletableFuture<ProgramSolution>> runs =
        Stream.generate(() -> CompletableFuture.supplyAsync(() -> solve(Settings.defaults())))
            .limit(3)
            .toList();
    assertThat(runs)
        .allSatisfy(
            run ->
                assertThat(run.join().objective().orElseThrow()).isCloseTo(expected, within(1e-4)));
  }

  @ParameterizedTest
  @EnumSource(names = {"PREDICTOR_CORRECTOR", "SPLITTING"})
  void aProblemThatCannotFitIsRefusedWithTheFigure(Algorithm algorithm) {
    List<Cone> cones = Collections.nCopies(3, Cone.psd(32_000));
    Matrix empty =
        Matrix.sparse(3 * cones.get(0).dimension(), 1, new int[0], new int[0], new double[0]);
    ConicProgram program = ConicProgram.builder().minimize(1).cones(cones).matrix(empty).build();
    assertThatThrownBy(
            () -> Solver.create(Settings.defaults().withAlgorithm(algorithm)).solve(program))
        .isInstanceOf(ResourceException.class)
        .hasMessageMatching("not enough memory: about \\d+ MiB are needed.*");
  }
}
