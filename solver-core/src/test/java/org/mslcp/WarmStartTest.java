package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mslcp.internal.matrix.Vectors;

class WarmStartTest {
  private static final Solver SOLVER = Solver.create();

  private static ComplementarityProblem.Builder mixed(Random random) {
    double[][] pair = Problems.complementary(JordanAlgebra.of(Problems.MIXED), random);
    int size = pair[0].length + 2;
    return Problems.through(
        Problems.MIXED,
        Problems.monotone(size, 2 * size, 0.3, random),
        Arrays.copyOf(pair[0], size),
        pair[1]);
  }

  @Test
  void savesOverAThirdOfTheIterationsAfterASmallChange() {
    Random random = new Random(1);
    ComplementarityProblem.Builder builder = mixed(random);
    ComplementarityProblem first = builder.build();
    ComplementarityProblem next =
        builder
            .offset(
                Arrays.stream(first.offset()).map(q -> q * random.nextDouble(0.99, 1.01)).toArray())
            .build();
    ComplementaritySolution cold = SOLVER.solve(next);
    ComplementaritySolution warm = SOLVER.solve(next, SOLVER.solve(first).unknowns());
    assertThat(warm.x()).containsExactly(cold.x(), within(1e-3));
    assertThat((double) warm.iterations()).isLessThan(0.65 * cold.iterations());
  }

  @Property(seed = "7")
  void neverLosesTheAnswerToAPoorStart(@ForAll long seed) {
    Random random = new Random(seed);
    Problems.Planted planted =
        Problems.program(Problems.MIXED, 2, 20, 0.5, random.nextInt(2) * 5, random);
    double size = new double[] {0, 1e-9, 1, 1e4, 1e10, 1e300}[random.nextInt(6)];
    Unknowns start =
        Unknowns.of(
            Vectors.times(size, Problems.gaussian(20, random)),
            Vectors.times(size, Problems.gaussian(planted.program().matrix().rows(), random)));
    ProgramSolution solution = SOLVER.solve(planted.program(), start);
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective().orElseThrow())
        .isCloseTo(planted.optimum(), within(1e-5 * (1 + Math.abs(planted.optimum()))));
  }

  @Test
  void stillFindsACertificate() {
    var problem =
        ComplementarityProblem.builder()
            .cones(Cone.nonnegative(2))
            .matrix(Matrix.dense(new double[][] {{0, 1}, {-1, 0}}))
            .offset(1, -1)
            .build();
    assertThat(SOLVER.solve(problem, Unknowns.of(new double[] {1, 1}, new double[0])).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void refusesAStartOfAnotherLength() {
    assertThatThrownBy(
            () ->
                SOLVER.solve(
                    mixed(new Random(1)).build(), Unknowns.of(new double[1], new double[2])))
        .hasMessageStartingWith("unknowns x: has length 1");
  }
}
