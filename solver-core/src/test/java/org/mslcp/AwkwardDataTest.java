package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.Vectors;

/** Whatever the data, a solve ends with a status and finite numbers, and claims only what holds. */
class AwkwardDataTest {
  private static final double[] ENTRIES = {0, 0, 0, 0, 1, 1, -1, -1, 2, 0.5, -3};
  private static final double[] SCALES = {1, 1, 1, 1, 1e-6, 1e8, 1e-150, 1e150, 1e-300, 1e300};
  private static final List<Cone> CONES =
      List.of(
          Cone.nonnegative(0),
          Cone.nonnegative(1),
          Cone.nonnegative(3),
          Cone.secondOrder(1),
          Cone.secondOrder(3),
          Cone.rotatedSecondOrder(2),
          Cone.rotatedSecondOrder(3),
          Cone.psd(1),
          Cone.psd(2),
          Cone.psd(3));

  private static List<Cone> cones(Random random) {
    return random.ints(random.nextInt(4), 0, CONES.size()).mapToObj(CONES::get).toList();
  }

  private static double[] vector(int length, Random random) {
    double scale = SCALES[random.nextInt(SCALES.length)];
    return random.ints(length, 0, ENTRIES.length).mapToDouble(k -> scale * ENTRIES[k]).toArray();
  }

  private static Matrix matrix(int rows, int columns, Random random) {
    int[] all = IntStream.range(0, rows * columns).toArray();
    return Matrix.sparse(
        rows,
        columns,
        Arrays.stream(all).map(k -> k % rows).toArray(),
        Arrays.stream(all).map(k -> k / rows).toArray(),
        vector(all.length, random));
  }

  private static Solver solver(Random random) {
    return Solver.create(
        Settings.defaults()
            .withAlgorithm(
                random.nextInt(8) == 0 ? Algorithm.FULL_STEP : Algorithm.PREDICTOR_CORRECTOR));
  }

  private static void assertSound(Solution solution, double[]... vectors) {
    assertThat(solution.error()).isFinite();
    assertThat(Arrays.stream(vectors).mapToDouble(Vectors::largest).sum()).isFinite();
    if (List.of(Status.SOLVED, Status.INFEASIBLE, Status.DUAL_INFEASIBLE)
        .contains(solution.status())) {
      assertThat(solution.error()).isLessThanOrEqualTo(1e-7);
    }
  }

  @Property(seed = "1", tries = 300)
  void complementarityProblemsNeedNotBeMonotone(@ForAll long seed) {
    Random random = new Random(seed);
    List<Cone> cones = cones(random);
    int free = random.nextInt(3);
    int size = Arguments.dimension(cones, free);
    ComplementarityProblem problem =
        ComplementarityProblem.builder()
            .cones(cones)
            .free(free)
            .matrix(matrix(size, size, random))
            .offset(vector(size, random))
            .build();
    ComplementaritySolution solution = solver(random).solve(problem);
    assertSound(solution, solution.x(), solution.s(), solution.y());
  }

  @Property(seed = "2", tries = 300)
  void programsMayHaveNoRowsNoUnknownsOrNoInterior(@ForAll long seed) {
    Random random = new Random(seed);
    List<Cone> cones = new ArrayList<>(cones(random));
    cones.add(random.nextInt(cones.size() + 1), Cone.zero(random.nextInt(3)));
    int rows = Arguments.dimension(cones, 0);
    int unknowns = random.nextInt(5);
    ConicProgram program =
        ConicProgram.builder()
            .minimize(vector(unknowns, random))
            .cones(cones)
            .matrix(matrix(rows, unknowns, random))
            .offset(vector(rows, random))
            .build();
    ProgramSolution solution = solver(random).solve(program);
    assertSound(
        solution,
        solution.x(),
        solution.multipliers(),
        solution.slack(),
        solution.objective().stream().toArray());
  }

  @Test
  void fullStepEndsWhenTheToleranceUnderflows() {
    ComplementarityProblem problem =
        ComplementarityProblem.builder()
            .cones(Cone.nonnegative(1))
            .matrix(Matrix.dense(new double[][] {{1}}))
            .offset(0)
            .build();
    Settings settings =
        Settings.defaults().withAlgorithm(Algorithm.FULL_STEP).withTolerance(Double.MIN_VALUE);
    assertThat(Solver.create(settings).solve(problem).iterations()).isBetween(100, 1000);
  }
}
