package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConicProgramTest {
  private static void assertOptimum(Problems.Planted planted, Settings settings) {
    ProgramSolution solution = Solver.create(settings).solve(planted.program());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective().orElseThrow())
        .isCloseTo(planted.optimum(), within(1e-5 * (1 + Math.abs(planted.optimum()))));
  }

  private static ConicProgram.Builder linear(double[][] a, double... b) {
    return ConicProgram.builder()
        .cones(Cone.nonnegative(b.length))
        .matrix(Matrix.dense(a))
        .offset(b);
  }

  @Property(seed = "1", tries = 30)
  void reachesThePlantedOptimum(
      @ForAll long seed, @ForAll boolean equations, @ForAll boolean quadratic) {
    Random random = new Random(seed);
    assertOptimum(
        Problems.program(
            Problems.MIXED,
            equations ? 4 : 0,
            5 + random.nextInt(30),
            0.3,
            quadratic ? 4 : 0,
            random),
        Settings.defaults());
  }

  /** Minimises |x|²/2 with x + Ty = b for a regular T, so x = 0; P gives y no pivot. */
  /** With the whole second-order term in each corrector, its iterates go back and forth. */
  @Test
  void aQuadraticProgramWithAFarBoundDoesNotCycle() {
    ProgramSolution solution =
        Solver.create()
            .solve(
                ConicProgram.builder()
                    .minimize(-0.5, 0.8)
                    .quadratic(Matrix.dense(new double[][] {{7, 0}, {0, 0}}))
                    .cones(Cone.nonnegative(4))
                    .matrix(
                        Matrix.dense(new double[][] {{-1.1, 0.2}, {-0.3, -0.1}, {1.7, 0}, {0, 1}}))
                    .offset(0, 0, 2, 159)
                    .build());

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.iterations()).isLessThan(20);
    assertThat(solution.x()).containsExactly(new double[] {-3.9 / 7, -5.5 * 3.9 / 7}, within(1e-5));
  }

  @Test
  void equationsAloneNeedNoIteration() {
    int order = 120;
    Random random = new Random(4);
    double[][] a = new double[order][2 * order];
    double[][] p = new double[2 * order][2 * order];
    double[] y = random.doubles(order).toArray();
    double[] b = new double[order];
    for (int row = 0; row < order; row++) {
      a[row][row] = 1;
      p[row][row] = 1;
      for (int k = 0; k < 5; k++) {
        int column = (row + k * k) % order;
        a[row][order + column] = k == 0 ? 5 : random.nextDouble();
        b[row] -= a[row][order + column] * y[column];
      }
    }
    ProgramSolution solution =
        Solver.create()
            .solve(
                ConicProgram.builder()
                    .cones(Cone.zero(order))
                    .matrix(Matrix.dense(a))
                    .offset(b)
                    .quadratic(Matrix.dense(p))
                    .minimize(new double[2 * order])
                    .build());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.iterations()).isZero();
    assertThat(Arrays.copyOfRange(solution.x(), order, 2 * order)).containsExactly(y, within(1e-9));
  }

  @Test
  void fullStepSolvesAProgram() {
    Random random = new Random(2);
    assertOptimum(
        Problems.program(Problems.MIXED, 2, 30, 0.5, 40, random),
        Settings.defaults().withAlgorithm(Algorithm.FULL_STEP));
  }

  @Test
  void sparseStrategyTakesManyConesADenseRowAndSmallMatrixBlocks() {
    List<Cone> cones = new ArrayList<>(Collections.nCopies(200, Cone.secondOrder(3)));
    cones.addAll(List.of(Cone.psd(6), Cone.secondOrder(300), Cone.nonnegative(500)));
    Problems.Planted planted = Problems.program(cones, 20, 700, 0.0005, 0, new Random(3));
    assertThat(Solver.create().plan(planted.program()).strategy()).isEqualTo("sparse");
    assertOptimum(planted, Settings.defaults());
  }

  @Test
  void singlePrecisionFactorsStillReachFullAccuracy() {
    assertOptimum(
        Problems.program(List.of(Cone.psd(58)), 0, 1400, 0.0001, 0, new Random(4)),
        Settings.defaults().withTolerance(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 71, 201})
  void maxCutBoundOfAnOddCycleMatchesItsClosedForm(int order) {
    Cone cone = Cone.psd(order);
    double[][] laplacian = new double[order][order];
    int[] rows = new int[order];
    double[] ones = new double[order];
    Arrays.fill(ones, 1);
    for (int k = 0; k < order; k++) {
      laplacian[k][k] = -0.5;
      laplacian[Math.max(k, (k + 1) % order)][Math.min(k, (k + 1) % order)] = 0.25;
      rows[k] = cone.coordinate(k, k);
    }
    Matrix diagonal =
        Matrix.sparse(cone.dimension(), order, rows, IntStream.range(0, order).toArray(), ones);
    ConicProgram program =
        ConicProgram.builder()
            .minimize(ones)
            .cones(cone)
            .matrix(diagonal)
            .offset(Problems.pack(laplacian))
            .build();
    assertOptimum(
        new Problems.Planted(program, order * (1 + Math.cos(Math.PI / order)) / 2),
        Settings.defaults());
  }

  @Test
  void maximumComesWithItsConstantSlackAndMultipliers() {
    ProgramSolution solution =
        Solver.create()
            .solve(
                linear(new double[][] {{-1}, {1}}, 1, 7)
                    .maximize(4)
                    .quadratic(Matrix.dense(new double[][] {{-2}}))
                    .constant(10)
                    .build());
    assertThat(solution.objective().orElseThrow()).isCloseTo(13, within(1e-5));
    assertThat(solution.slack()).containsExactly(new double[] {0, 8}, within(1e-5));
    assertThat(solution.multipliers()).containsExactly(new double[] {2, 0}, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e9, 1e19})
  void hugeBoundsThatDoNotBindChangeNothing(double bound) {
    ConicProgram program =
        linear(new double[][] {{1, 1}, {-1, 1}, {0, -1}}, bound, bound, bound)
            .minimize(-3, 1)
            .quadratic(Matrix.dense(new double[][] {{2, 1}, {1, 2}}))
            .violationScale(ConicProgram.ViolationScale.ROW_BY_ROW)
            .build();
    assertThat(Solver.create().solve(program).x())
        .containsExactly(new double[] {7.0 / 3, -5.0 / 3}, within(1e-4));
  }

  @Test
  void contradictionsAndRaysComeWithCertificates() {
    ProgramSolution infeasible =
        Solver.create()
            .solve(linear(new double[][] {{1, 1}, {-1, -1}}, -3, 1).minimize(1, 1).build());
    assertThat(infeasible.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(infeasible.multipliers()).containsExactly(new double[] {0.5, 0.5}, within(1e-6));
    assertThat(infeasible.objective()).isEmpty();
    ProgramSolution unbounded =
        Solver.create()
            .solve(
                linear(new double[][] {{1, 1}}, 0)
                    .minimize(1, -2)
                    .quadratic(Matrix.dense(new double[][] {{1, 0}, {0, 0}}))
                    .build());
    assertThat(unbounded.status()).isEqualTo(Status.DUAL_INFEASIBLE);
    assertThat(unbounded.x()).containsExactly(new double[] {0, 0.5}, within(1e-6));
  }

  @Test
  void onlyAConvexObjectiveIsAccepted() {
    ConicProgram.Builder builder = ConicProgram.builder().minimize(-1, -2);
    assertThat(
            Solver.create()
                .solve(builder.quadratic(Matrix.dense(new double[][] {{1, 2}, {2, 4}})).build())
                .objective()
                .orElseThrow())
        .isCloseTo(-0.5, within(1e-6));
    for (double[][] p :
        List.of(
            new double[][] {{1, 2}, {2, 3.9}},
            new double[][] {{0, 1}, {1, 0}},
            new double[][] {{-1e-9, 0}, {0, 1}})) {
      assertThatThrownBy(() -> Solver.create().solve(builder.quadratic(Matrix.dense(p)).build()))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("not convex");
    }
  }
}
