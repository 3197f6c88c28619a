package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.modeling.Expression;
import org.mslcp.modeling.Model;

class LowRankTest {
  private static final Settings LOW_RANK = Settings.defaults().withAlgorithm(Algorithm.LOW_RANK);

  /**
   * The bound on the cuts of a graph whose edges join each vertex to those some steps further on a
   * cycle.
   */
  private static ConicProgram cut(int order, boolean sparse, int... steps) {
    int[] ends = IntStream.range(0, steps.length * order).map(k -> k % order).toArray();
    int[] others =
        IntStream.range(0, ends.length).map(k -> (k + steps[k / order]) % order).toArray();
    Cone cone = sparse ? Cone.sparsePsd(order, ends, others) : Cone.psd(order);
    int[] diagonal = IntStream.range(0, order).map(k -> cone.coordinate(k, k)).toArray();
    int[] rows =
        IntStream.concat(
                Arrays.stream(diagonal),
                IntStream.range(0, ends.length).map(k -> cone.coordinate(ends[k], others[k])))
            .toArray();
    double[] values =
        IntStream.range(0, rows.length)
            .mapToDouble(k -> k < order ? -steps.length / 2.0 : Math.sqrt(2) / 4)
            .toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(order).toArray();
    return ConicProgram.builder()
        .minimize(ones)
        .cones(cone)
        .matrix(
            Matrix.sparse(
                cone.dimension(), order, diagonal, IntStream.range(0, order).toArray(), ones))
        .offset(Matrix.sparse(cone.dimension(), 1, rows, new int[rows.length], values))
        .build();
  }

  /** For such a graph it is a quarter of the order times the Laplacian's largest eigenvalue. */
  private static double bound(int order, int... steps) {
    return order
        / 4.0
        * IntStream.range(0, order)
            .mapToDouble(
                k ->
                    Arrays.stream(steps)
                        .mapToDouble(step -> 2 - 2 * Math.cos(2 * Math.PI * k * step / order))
                        .sum())
            .max()
            .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void givesAFactorWhoseProductIsTheMultiplier(boolean sparse) {
    ConicProgram program = cut(31, sparse, 1, 4);
    ProgramSolution solution = Solver.create(LOW_RANK).solve(program);

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective().orElseThrow()).isCloseTo(bound(31, 1, 4), within(1e-5));
    assertThat(solution.factoredCones()).containsExactly(0);
    double entry =
        Arrays.stream(solution.factor(0).orElseThrow()).mapToDouble(v -> v[2] * v[6]).sum();
    assertThat(solution.multipliers()[program.cones().get(0).coordinate(2, 6)])
        .isCloseTo(Math.sqrt(2) * entry, within(1e-12));
    assertThat(Verifier.create().verify(program, Status.SOLVED, solution.unknowns()).holds())
        .isTrue();
  }

  @Test
  void itsAnswerAlsoPassesTheCheckOnWholeMatrices() {
    ConicProgram program = cut(101, false, 1, 7, 30);
    ProgramSolution solution = Solver.create(LOW_RANK).solve(program);
    Verification whole =
        Verifier.create()
            .verify(program, Status.SOLVED, Unknowns.of(solution.x(), solution.multipliers()));
    assertThat(whole.error()).isLessThanOrEqualTo(solution.error() + 1e-14);
  }

  @Test
  void isChosenForALargeSparseBlockWhateverTheLimit() {
    ConicProgram program = cut(1201, false, 1, 37, 250);
    Solution solution = Solver.create().solve(program);
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.algorithm()).isEqualTo(Algorithm.LOW_RANK);
    assertThat(Solver.create(Settings.defaults().withMaxIterations(50)).plan(program).algorithm())
        .isEqualTo(Algorithm.LOW_RANK);
  }

  /** All rows equal is stationary, and has no gap, but its slack is far from semidefinite. */
  @Test
  void aStationaryPointThatIsNotOptimalFailsTheCheckAndIsLeftAsAStart() {
    ConicProgram program = cut(301, true, 1, 4);
    double[] ones = DoubleStream.generate(() -> 1).limit(301).toArray();
    Unknowns stationary =
        Unknowns.factored(
            program.cones(), new double[301], new double[0], Map.of(0, new double[][] {ones}));

    Verification check = Verifier.create().verify(program, Status.SOLVED, stationary);
    ProgramSolution solution = Solver.create().solve(program, stationary);

    assertThat(check.worst().part()).isEqualTo(Verification.Part.CONSTRAINT);
    assertThat(check.error()).isGreaterThanOrEqualTo(bound(301, 1, 4) / 301 / 2);
    assertThat(solution.objective().orElseThrow()).isCloseTo(bound(301, 1, 4), within(1e-4));
  }

  @Test
  void startsFromAFactor() {
    ConicProgram program = cut(301, true, 1, 17);
    ProgramSolution first = Solver.create().solve(program);
    ProgramSolution second = Solver.create().solve(program, first.unknowns());
    assertThat(second.status()).isEqualTo(Status.SOLVED);
    assertThat(second.iterations()).isLessThan(first.iterations() / 2);
  }

  /**
   * The model has the cone on its unknowns, so its dual is solved; the trace is a sphere, and the
   * rest are penalised.
   */
  @Test
  void takesEquationsInequalitiesAndATraceOnAMatrixVariable() {
    Model model = Model.create();
    Expression x = model.symmetric(6);
    model.semidefinite(x);
    model.equal(x.trace(), 6);
    model.equal(x.get(0, 1), 0.5);
    model.atMost(x.get(2, 2), 1);
    model.maximize(x.dot(Expression.constant(Problems.monotone(6, 6, 0, new Random(3)))).plus(7));
    List<Double> objectives = new ArrayList<>();
    Settings watched =
        LOW_RANK.withListener(
            iteration -> {
              objectives.add(iteration.objective().orElseThrow());
              return IterationListener.Action.CONTINUE;
            });

    ProgramSolution solution = Solver.create(watched).solve(model.program());

    double optimum = model.solve().objective().orElseThrow();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.algorithm()).isEqualTo(Algorithm.LOW_RANK);
    assertThat(solution.objective().orElseThrow()).isCloseTo(optimum, within(1e-5));
    assertThat(objectives.get(objectives.size() - 1)).isCloseTo(optimum, within(1e-5));
  }

  @Test
  void aLimitReturnsTheBestFactor() {
    ProgramSolution solution =
        Solver.create(LOW_RANK.withMaxIterations(8)).solve(cut(301, true, 1, 17));
    assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(solution.error()).isBetween(1e-7, 1.0);
    assertThat(solution.factor(0)).isPresent();
  }

  @Test
  void refusesWhatItCannotSolveAndOthersRefuseASparseCone() {
    ConicProgram conic = Problems.program(Problems.MIXED, 0, 5, 1, 0, new Random(1)).program();
    assertThatThrownBy(() -> Solver.create(LOW_RANK).solve(conic))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("algorithm: the low-rank method needs");
    assertThatThrownBy(
            () -> Solver.create(LOW_RANK.withAlgorithm(Algorithm.SPLITTING)).solve(cut(5, true, 1)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("algorithm: only the low-rank method");
    assertThatThrownBy(
            () ->
                Verifier.create()
                    .verify(
                        cut(5, true, 1), Status.SOLVED, Unknowns.of(new double[5], new double[10])))
        .hasMessageContaining("must be given as a factor");
  }

  @Test
  void aSparseConeHasCoordinatesForItsPatternAlone() {
    Cone cone = Cone.sparsePsd(4, new int[] {0, 3, 1}, new int[] {3, 0, 2});
    assertThat(cone.dimension()).isEqualTo(6);
    assertThat(cone.coordinate(0, 3)).isEqualTo(1);
    assertThat(cone.entry(3)).isEqualTo(new Cone.Entry(2, 1, 0));
    assertThat(cone)
        .isEqualTo(Cone.sparsePsd(4, new int[] {2, 3}, new int[] {1, 0}))
        .isNotEqualTo(Cone.sparsePsd(4, new int[] {2}, new int[] {1}));
    assertThatThrownBy(() -> cone.coordinate(0, 1)).hasMessageContaining("not in the pattern");
  }
}
