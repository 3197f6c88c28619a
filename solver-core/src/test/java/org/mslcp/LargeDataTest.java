package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mslcp.PlantedProgram.Kind.COMPLEMENTARITY;
import static org.mslcp.PlantedProgram.Kind.QUADRATIC_PROGRAM;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;

/** Ordinary models whose terms are far larger than what decides their answer. */
class LargeDataTest {
  private static final double UNIX_TIME = 1.8e9;
  private static final double NO_BOUND = Double.POSITIVE_INFINITY;

  private static double[] filled(int length, double value) {
    return DoubleStream.generate(() -> value).limit(length).toArray();
  }

  /** Jobs of five minutes in a row, each as early as can be. The last start has a deadline. */
  private static ConicProgram schedule(int jobs, double spare) {
    Triplets order = new Triplets(2 * jobs);
    for (int k = 0; k + 1 < jobs; k++) {
      order.add(k, k, -1);
      order.add(k, k + 1, 1);
    }
    double[] lower = new double[jobs];
    double[] upper = filled(jobs, NO_BOUND);
    lower[0] = UNIX_TIME;
    upper[jobs - 1] = UNIX_TIME + 300.0 * (jobs - 1) + spare;
    return ConicProgram.builder()
        .minimize(filled(jobs, 1))
        .cones(Cone.nonnegative(jobs - 1))
        .matrix(new Matrix(order.compress(jobs - 1, jobs)))
        .offset(filled(jobs - 1, -300))
        .bounds(lower, upper)
        .build();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 400})
  void aScheduleInUnixSecondsIsRightToTheSecond(int jobs) {
    ProgramSolution inTime = Solver.create().solve(schedule(jobs, 60));
    double[] starts = IntStream.range(0, jobs).mapToDouble(k -> UNIX_TIME + 300.0 * k).toArray();

    assertThat(inTime.status()).isEqualTo(Status.SOLVED);
    assertThat(inTime.x()).containsExactly(starts, within(0.1));
    assertThat(Solver.create().solve(schedule(jobs, -60)).status()).isEqualTo(Status.INFEASIBLE);
  }

  /** Each of the rows that should hold the minute apart is missed by a share of it. */
  @Test
  void theVerifierFindsAMinuteThatIsSpreadOverManyRows() {
    int jobs = 400;
    ProgramSolution inTime = Solver.create().solve(schedule(jobs, 0));
    double[] x = inTime.x();
    Arrays.setAll(x, k -> x[k] - 60.0 * k / (jobs - 1));
    Unknowns hurried = Unknowns.of(x, inTime.unknowns().y());

    assertThat(Verifier.create().verify(schedule(jobs, -60), Status.SOLVED, hurried).holds())
        .isFalse();
  }

  /** Plants and markets of ten million units each, where supply exceeds demand by a few. */
  @ParameterizedTest
  @CsvSource({"3, 2, SOLVED", "3, -2, INFEASIBLE", "25, 2, SOLVED", "25, -2, INFEASIBLE"})
  void aTransportProblemCountsEachUnit(int plants, double surplus, Status expected) {
    Triplets sums = new Triplets(2 * plants * plants);
    for (int route = 0; route < plants * plants; route++) {
      sums.add(route / plants, route, -1);
      sums.add(plants + route % plants, route, 1);
    }
    double[] amounts = Problems.concat(filled(plants, 1e7), filled(plants, -1e7));
    amounts[0] += surplus;
    ConicProgram program =
        ConicProgram.builder()
            .minimize(new Random(1).doubles((long) plants * plants, 10, 50).toArray())
            .cones(Cone.nonnegative(2 * plants))
            .matrix(new Matrix(sums.compress(2 * plants, plants * plants)))
            .offset(amounts)
            .bounds(new double[plants * plants], filled(plants * plants, NO_BOUND))
            .build();

    assertThat(Solver.create().solve(program).status()).isEqualTo(expected);
  }

  /** The contradiction is far below the tolerance, as a norm. */
  @Test
  void aNarrowContradictionIsFoundBesideLargeData() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      PlantedProgram.Kind kind = seed % 2 == 0 ? COMPLEMENTARITY : QUADRATIC_PROGRAM;
      Problem problem =
          PlantedProgram.of(kind, random).contradicted(3e-5).beside(60, 1e8, random).as(kind);

      // The error of an LCP's certificate counts its gain beside all of q.
      assertThat(Solver.create().solve(problem).status())
          .as("%d", seed)
          .isIn(Status.INFEASIBLE, kind.isProgram() ? Status.INFEASIBLE : Status.STALLED);
    }
  }

  /** One implicit step of a year, whose second differences are 1e4 times the values. */
  @Test
  void anAmericanPutHasOnePriceAsABoxAndAboveItsPayoff() {
    int nodes = 1500;
    Triplets entries = new Triplets(3 * nodes);
    double[] payoff = new double[nodes];
    for (int k = 0; k < nodes; k++) {
      double diffusion = 0.045 * k * k;
      entries.add(k, k, 1.04 + 2 * diffusion);
      entries.add(k, Math.max(0, k - 1), 0.02 * k - diffusion);
      entries.add(k, Math.min(nodes - 1, k + 1), k + 1 < nodes ? -0.02 * k - diffusion : 0);
      payoff[k] = Math.max(0, 80 - 0.2 * k);
    }
    Matrix matrix = new Matrix(entries.compress(nodes, nodes));
    double[] q = Vectors.times(-1, payoff);
    BoxSolution box =
        Solver.create()
            .solve(
                BoxProblem.builder()
                    .matrix(matrix)
                    .offset(q)
                    .bounds(payoff, filled(nodes, NO_BOUND))
                    .build());
    Vectors.addScaled(1, matrix.multiply(payoff), q);
    double[] price =
        Solver.create()
            .solve(
                ComplementarityProblem.builder()
                    .cones(Cone.nonnegative(nodes))
                    .matrix(matrix)
                    .offset(q)
                    .build())
            .x();
    Vectors.addScaled(1, payoff, price);

    assertThat(box.status()).isEqualTo(Status.SOLVED);
    assertThat(box.z()).containsExactly(price, within(1e-5));
  }

  @Test
  void aFarBoundIsNoOriginBesideALargeUnknown() {
    BoxProblem box =
        BoxProblem.builder()
            .matrix(Matrix.dense(new double[][] {{1, 0}, {0, 3}}))
            .offset(-1e13, -1)
            .bounds(new double[] {0, -1e12}, filled(2, NO_BOUND))
            .build();
    BoxSolution solution = Solver.create().solve(box);

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.z()[1]).isCloseTo(1.0 / 3, within(1e-6));
  }

  /**
   * One good is made from labour at a cost of 2, and another at 3. All wages are spent on the
   * first, so its price is 2 and nobody makes the second, however much labour there is.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e6, 1e10})
  void anEconomysPricesDoNotDependOnItsEndowment(double labour) {
    NonlinearProblem economy =
        NonlinearProblem.builder()
            .cones(Cone.nonnegative(3))
            .function(
                (u, f) -> {
                  f[0] = 2 - u[2];
                  f[1] = 3 - u[2];
                  f[2] = u[0] + u[1] - labour / u[2];
                })
            .build();
    ComplementaritySolution solution = Solver.create().solve(economy);

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.x()[2]).isCloseTo(2, within(1e-5));
    assertThat(solution.x()[0] / labour).isCloseTo(0.5, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e9})
  void differencesSurviveALargeConstant(double constant) {
    NonlinearProblem equation =
        NonlinearProblem.builder()
            .free(1)
            .function((y, f) -> f[0] = Math.exp(y[0]) - constant)
            .build();
    ComplementaritySolution solution = Solver.create().solve(equation);

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.y()[0]).isCloseTo(Math.log(constant), within(1e-9));
  }
}
