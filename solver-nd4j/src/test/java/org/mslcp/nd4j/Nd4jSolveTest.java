package org.mslcp.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mslcp.ComplementarityProblem;
import org.mslcp.ComplementaritySolution;
import org.mslcp.Cone;
import org.mslcp.JordanAlgebra;
import org.mslcp.Matrix;
import org.mslcp.Problems;
import org.mslcp.ProgramSolution;
import org.mslcp.Settings;
import org.mslcp.Solver;
import org.mslcp.Status;
import org.mslcp.TensorBackend;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

/** Whole solves on ND4J, of problems built around their solutions. */
class Nd4jSolveTest {
  private final Solver solver = Solver.create(Settings.defaults().withBackend(TensorBackend.ND4J));

  static Stream<List<Cone>> cones() {
    return Stream.of(Problems.MIXED, Collections.nCopies(20, Cone.psd(3)), List.of(Cone.psd(14)));
  }

  @ParameterizedTest
  @MethodSource("cones")
  void findsThePlantedSolutionOfADenseProblem(List<Cone> cones) {
    Random random = new Random(1);
    double[][] pair = Problems.complementary(JordanAlgebra.of(cones), random);
    double[] u = Problems.concat(pair[0], Problems.gaussian(2, random));
    double[][] m = Problems.monotone(u.length, 2 * u.length, 0.1, random);

    ComplementaritySolution solution = solver.solve(Problems.through(cones, m, u, pair[1]).build());

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.backend()).isEqualTo("nd4j");
    assertThat(solution.x()).containsExactly(pair[0], within(1e-3));
  }

  @ParameterizedTest
  @MethodSource("cones")
  void reachesThePlantedOptimumOfAProgram(List<Cone> cones) {
    assertReachesOptimum(Problems.program(cones, 2, 12, 0.5, 0, new Random(2)));
  }

  @Test
  void solvesOnSeveralThreadsAtOnce() {
    IntStream.range(0, 4)
        .parallel()
        .forEach(
            seed ->
                assertReachesOptimum(
                    Problems.program(List.of(Cone.psd(5)), 0, 6, 1, 0, new Random(seed))));
  }

  private void assertReachesOptimum(Problems.Planted planted) {
    ProgramSolution solution = solver.solve(planted.program());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective().orElseThrow())
        .isCloseTo(planted.optimum(), within(1e-6 * (1 + Math.abs(planted.optimum()))));
  }

  @Test
  void provesInfeasibilityAndLeavesTheDefaultTypeAlone() {
    DataType before = Nd4j.dataType();
    ComplementarityProblem problem =
        ComplementarityProblem.builder()
            .cones(Cone.psd(2))
            .matrix(Matrix.dense(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}}))
            .offset(1, 0, -1)
            .build();

    assertThat(solver.solve(problem).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(Nd4j.dataType()).isEqualTo(before);
    assertThat(solver.describeBackend()).startsWith("ND4J");
  }
}
