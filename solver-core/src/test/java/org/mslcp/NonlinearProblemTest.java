package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.internal.blas.NativeMemory;

class NonlinearProblemTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Solver SOLVER = Solver.create(Settings.defaults().withTolerance(1e-9));

  /** F = u³ + u − (2, −1, 2, …), whose solution over the orthant is (1, 0, 1, …). */
  private static NonlinearProblem.Builder cubic(int size) {
    return NonlinearProblem.builder()
        .cones(Cone.nonnegative(size))
        .function(
            (u, f) -> Arrays.setAll(f, k -> Math.pow(u[k], 3) + u[k] - (k % 2 == 0 ? 2 : -1)));
  }

  private static Matrix diagonal(double[] entries) {
    int[] places = IntStream.range(0, entries.length).toArray();
    return Matrix.sparse(entries.length, entries.length, places, places, entries);
  }

  private static double[] slopes(double[] u) {
    return Arrays.stream(u).map(entry -> 3 * entry * entry + 1).toArray();
  }

  private static Unknowns at(double... x) {
    return Unknowns.of(x, new double[0]);
  }

  private static void assertSolved(ComplementaritySolution solution, double... x) {
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.x()).containsExactly(x, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "none, 4",
    "pattern, 600",
    "dense, 120",
    "sparse, 600",
    "operator, 4",
    "operator, 600"
  })
  void everyFormOfJacobianGivesTheSolution(String form, int size) {
    Matrix pattern = diagonal(slopes(new double[size]));
    var builder = cubic(size);
    switch (form) {
      case "pattern" -> builder.pattern(pattern);
      case "dense" ->
          builder.jacobian(
              (u, rows) -> IntStream.range(0, size).forEach(k -> rows[k][k] = 3 * u[k] * u[k] + 1));
      case "sparse" ->
          builder.jacobian(pattern, (u, out) -> System.arraycopy(slopes(u), 0, out, 0, size));
      case "operator" -> builder.jacobianOperator(u -> Operator.of(diagonal(slopes(u))));
      default -> {}
    }
    long before = NativeMemory.bytesInUse();

    assertSolved(
        SOLVER.solve(builder.build()),
        IntStream.range(0, size).mapToDouble(k -> 1 - k % 2).toArray());
    assertThat(NativeMemory.bytesInUse()).isLessThanOrEqualTo(before);
  }

  @Test
  void aPatternColoursTheDifferences() {
    AtomicInteger values = new AtomicInteger();
    var problem =
        cubic(400)
            .pattern(diagonal(slopes(new double[400])))
            .function(
                (u, f) -> {
                  values.incrementAndGet();
                  Arrays.setAll(f, k -> Math.exp(u[k]) - 2);
                })
            .build();

    assertThat(SOLVER.solve(problem).x()[399]).isCloseTo(Math.log(2), within(1e-8));
    assertThat(values.get()).isLessThan(400);
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 1", "1e6, 1", "1, 1e-6", "1, 1e6", "1e5, 1e-5"})
  void unitsDoNotMatter(double ofUnknown, double ofValue) {
    var problem =
        cubic(1).function((u, f) -> f[0] = ofValue * (Math.pow(u[0] / ofUnknown, 3) - 8)).build();
    var solution = SOLVER.solve(problem);

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.x()[0] / ofUnknown).isCloseTo(2, within(1e-6));
  }

  @Test
  void aBoxHasEveryKindOfBound() {
    var problem =
        NonlinearProblem.builder()
            .bounds(
                new double[] {-INFINITY, 3, -INFINITY, -1, 5, 0},
                new double[] {INFINITY, INFINITY, 1, 1.5, 5, 9})
            .function((u, f) -> Arrays.setAll(f, k -> Math.pow(u[k], 3) - 8))
            .build();
    var solution = SOLVER.solve(problem);

    assertSolved(solution, 2, 3, 1, 1.5, 5, 2);
    assertThat(solution.s())
        .containsExactly(new double[] {0, 19, -7, -4.625, 117, 0}, within(1e-6));
    assertThat(Verifier.create().verify(problem, Status.SOLVED, solution.unknowns()).holds())
        .isTrue();
    assertThat(Verifier.create().verify(problem, Status.SOLVED, at(2.1, 3, 1, 1.5, 5, 2)).holds())
        .isFalse();
  }

  @Test
  void conesAndFreeUnknownsMix() {
    double[] x = {1, 0.6, 0.8, 2, 0, 0, -1.5};
    double[] s = {2, -1.2, -1.6, 0, 0, 3, 0};
    var problem =
        NonlinearProblem.builder()
            .cones(Cone.secondOrder(3), Cone.psd(2))
            .free(1)
            .function((u, f) -> Arrays.setAll(f, k -> Math.sinh(u[k]) - Math.sinh(x[k]) + s[k]))
            .build();
    var solution = SOLVER.solve(problem);

    assertSolved(solution, Arrays.copyOf(x, 6));
    assertThat(solution.y()[0]).isCloseTo(-1.5, within(1e-7));
  }

  @Test
  void equationsAloneFollowThePath() {
    var problem =
        NonlinearProblem.builder()
            .free(200)
            .function((u, f) -> Arrays.setAll(f, k -> Math.sinh(u[k]) - 1))
            .build();
    var solution = SOLVER.solve(problem);

    assertThat(solution.attempts()).first().extracting(Attempt::iterations).isNotEqualTo(0);
    assertThat(solution.y()[0]).isCloseTo(Math.log(1 + Math.sqrt(2)), within(1e-8));
  }

  @Test
  void aFunctionMayBeUndefinedOnTheBoundaryAndFarInside() {
    var problem =
        cubic(1).function((u, f) -> f[0] = Math.log(u[0]) - Math.log(3 - u[0]) - 4).build();

    assertSolved(SOLVER.solve(problem), 3 / (1 + Math.exp(-4)));
    assertSolved(SOLVER.solve(problem, at(0)), 3 / (1 + Math.exp(-4)));
  }

  @Test
  void theStartChoosesAmongSolutions() {
    var problem = cubic(1).function((u, f) -> f[0] = (u[0] - 1) * (u[0] - 4) * (u[0] - 9)).build();

    assertSolved(SOLVER.solve(problem, at(1.4)), 1);
    assertSolved(SOLVER.solve(problem, at(10)), 9);
  }

  @Test
  void aProblemWithoutSolutionGetsNoClaim() {
    for (NonlinearProblem.Function negative :
        List.<NonlinearProblem.Function>of(
            (u, f) -> f[0] = -1,
            (u, f) -> f[0] = Math.atan(u[0]) - 2,
            (u, f) -> f[0] = -1 - u[0] * u[0])) {
      assertThat(SOLVER.solve(cubic(1).function(negative).build()).status())
          .isIn(Status.STALLED, Status.ITERATION_LIMIT);
    }
  }

  @Test
  void anInflatedJacobianExcusesNoMiss() {
    var problem = cubic(1).jacobian((u, rows) -> rows[0][0] = 1e12).build();

    assertThat(Solver.create().solve(problem, at(3)).status()).isNotEqualTo(Status.SOLVED);
  }

  @Test
  void theCheckOfAJacobianNamesTheWrongEntry() {
    var problem =
        cubic(2)
            .jacobian(
                (u, rows) -> {
                  rows[0][0] = 3 * u[0] * u[0] + 1;
                  rows[1][1] = 3 * u[1] * u[1];
                })
            .build();

    assertThat(problem.checkJacobian(1, 2))
        .singleElement()
        .satisfies(
            found ->
                assertThat(
                        new double[] {
                          found.row(), found.column(), found.given(), found.difference()
                        })
                    .containsExactly(new double[] {1, 1, 12, 13}, within(1e-6)));
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "3, 20", "150, 1", "150, 700"})
  void theUsersExceptionReachesTheCallerAndNothingLeaks(int size, int call) {
    RuntimeException planted = new IllegalStateException("planted");
    AtomicInteger calls = new AtomicInteger();
    var problem =
        cubic(size)
            .function(
                (u, f) -> {
                  if (calls.incrementAndGet() == call) {
                    throw planted;
                  }
                  Arrays.setAll(f, k -> Math.exp(u[k]) - 5);
                })
            .build();
    long before = NativeMemory.bytesInUse();

    assertThatThrownBy(() -> SOLVER.solve(problem)).isSameAs(planted);
    assertThat(NativeMemory.bytesInUse()).isLessThanOrEqualTo(before);
  }

  @Test
  void weightsGiveEachConeItsProduct() {
    var linear =
        ComplementarityProblem.builder()
            .cones(Cone.nonnegative(1), Cone.nonnegative(1), Cone.psd(2))
            .matrix(diagonal(new double[] {1, 1, 1, 1, 1}))
            .offset(1, 1, 3, 0, 0)
            .build();

    assertSolved(
        SOLVER.solve(NonlinearProblem.from(linear).weights(6, 0, 4).build()), 2, 0, 1, 0, 2);
  }

  @Test
  void aPathFromAStartThatAllowsOnlyShortStepsGivesWay() {
    var problem = cubic(1).function((u, f) -> f[0] = Math.atan(u[0] - 1e4)).weights(1).build();
    var solution = SOLVER.solve(problem, at(1));

    assertThat(solution.attempts().get(0).reason()).isEqualTo(StopReason.SLOW_PROGRESS);
    assertThat(solution.attempts().get(0).iterations()).isLessThanOrEqualTo(4);
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.x()[0]).isCloseTo(1e4 + 1e-4, within(1e-6));
  }

  @Test
  void aWeightedLinearProblemMayBeInfeasible() {
    var linear =
        ComplementarityProblem.builder()
            .cones(Cone.nonnegative(1))
            .matrix(diagonal(new double[1]))
            .offset(-1)
            .build();

    assertThat(SOLVER.solve(NonlinearProblem.from(linear).weights(1).build()).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void limitsHold() {
    var solution = Solver.create(Settings.defaults().withMaxIterations(2)).solve(cubic(4).build());

    assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(solution.iterations()).isEqualTo(2);
    assertThat(
            Solver.create(
                    Settings.defaults().withListener(iteration -> IterationListener.Action.CANCEL))
                .solve(cubic(4).build())
                .status())
        .isEqualTo(Status.CANCELLED);
  }

  @Test
  void aPlanAndAPreparedSolverTakeIt() {
    var problem = cubic(2).build();

    assertThat(SOLVER.plan(problem).algorithm()).isEqualTo(Algorithm.PREDICTOR_CORRECTOR);
    try (var prepared = SOLVER.prepare(problem)) {
      assertSolved(
          (ComplementaritySolution) prepared.solve(problem, prepared.solve(problem).unknowns()),
          1,
          0);
    }
  }

  @Test
  void badInputIsRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NonlinearProblem.builder().free(1).build())
        .withMessageStartingWith("function");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cubic(2).weights(1, 1).build())
        .withMessageStartingWith("weights");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cubic(2).weights(-1))
        .withMessageStartingWith("weights[0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cubic(2).pattern(diagonal(new double[3])).build())
        .withMessageStartingWith("pattern");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SOLVER.solve(cubic(2).build(), at(1)))
        .withMessageContaining("x");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SOLVER.solve(cubic(1).function((u, f) -> f[0] = Double.NaN).build()))
        .withMessageStartingWith("start");
  }
}
