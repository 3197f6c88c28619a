package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mslcp.IterationListener.Action;

/** What a solve tells of its attempts, and the one budget that they share. */
class AttemptsTest {
  private static ComplementarityProblem.Builder lcp(double[][] m, double... q) {
    return ComplementarityProblem.builder()
        .cones(Cone.nonnegative(q.length))
        .matrix(Matrix.dense(m))
        .offset(q);
  }

  @Test
  void restartsEndByThemselvesAndTheListenerSeesWhereEachBegins() {
    List<Iteration> seen = new ArrayList<>();
    Settings settings =
        Settings.defaults().withListener(step -> seen.add(step) ? Action.CONTINUE : Action.CANCEL);
    Solution solution =
        Solver.create(settings).solve(lcp(new double[][] {{0, 1}, {0, 1}}, -1, 1).build());

    assertThat(solution.iterations()).isLessThan(1200);
    assertThat(solution.status()).isIn(Status.STALLED, Status.NEARLY_SOLVED);
    assertThat(solution.isNotMonotone()).isTrue();
    assertThat(solution.isPolished()).isFalse();
    List<Attempt> attempts = solution.attempts();
    assertThat(attempts)
        .filteredOn(each -> each.description().contains("reweighted"))
        .hasSizeGreaterThan(3);
    for (int k = 0; k < attempts.size(); k++) {
      int number = k + 1;
      assertThat(seen)
          .filteredOn(step -> step.number() > 0 && step.attempt() == number)
          .hasSize(attempts.get(k).iterations());
    }
  }

  @Test
  void theDefaultMethodTakesTheProblemsOwnStart() {
    ComplementarityProblem.Builder builder =
        ComplementarityProblem.builder()
            .cones(Cone.secondOrder(2))
            .matrix(Matrix.dense(new double[][] {{2, 1}, {-1, 2}}))
            .offset(-7, 1);
    Solution cold = Solver.create().solve(builder.build());
    Solution warm =
        Solver.create().solve(builder.start(new double[] {3, 1}, new double[0]).build());

    assertThat(warm.status()).isEqualTo(Status.SOLVED);
    assertThat(warm.iterations()).isLessThan(cold.iterations());
    assertThat(warm.attempts())
        .singleElement()
        .satisfies(only -> assertThat(only.description()).contains("given start"));
  }

  @Test
  void aStartThatCannotBeUsedIsAnAttemptOfItsOwn() {
    Solution solution =
        Solver.create(Settings.defaults().withPolishing(true))
            .solve(
                lcp(new double[][] {{1}}, -1).build(),
                Unknowns.of(new double[] {1e300}, new double[0]));

    assertThat(solution.attempts())
        .extracting(Attempt::reason)
        .containsExactly(StopReason.UNUSABLE_START, StopReason.CONVERGED, StopReason.CONVERGED);
    assertThat(solution.isPolished()).isTrue();
    assertThat(solution.isNotMonotone()).isFalse();
  }

  /** Its Schur matrix begins in single precision, and falls back on double. */
  @Test
  void aPreparedSolveDoesNotInheritAnEarlierOnesFallback() {
    ConicProgram program =
        Problems.program(List.of(Cone.psd(45)), 0, 700, 0.001, 0, new Random(1)).program();
    assertThat(secondSolve(program, Action.CONTINUE))
        .isEqualTo(secondSolve(program, Action.CANCEL));
  }

  private static double[] secondSolve(ConicProgram program, Action duringFirst) {
    Action[] action = {duringFirst};
    Settings settings = Settings.defaults().withTolerance(1e-9).withListener(step -> action[0]);
    try (var prepared = Solver.create(settings).prepare(program)) {
      prepared.solve(program);
      action[0] = Action.CONTINUE;
      return prepared.solve(program).x();
    }
  }

  @Test
  void aLimitOnTimeDoesNotWaitForTheFirstIteration() {
    ConicProgram program =
        Problems.program(List.of(Cone.nonnegative(300)), 0, 100, 0.1, 0, new Random(1)).program();
    Solution solution =
        Solver.create(Settings.defaults().withTimeLimit(Duration.ZERO)).solve(program);

    assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(solution.iterations()).isZero();
    assertThat(solution.attempts()).extracting(Attempt::reason).isSubsetOf(StopReason.TIME_LIMIT);
  }
}
