package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.PlantedProgram.Kind;

/** No verdict changes with the units, with the origin, or with a large part beside the problem. */
class InvarianceTest {
  enum Change {
    UNITS,
    ORIGIN,
    ORIGIN_OF_ONE_UNKNOWN,
    FEW_LARGE_NEIGHBOURS,
    MANY_LARGE_NEIGHBOURS
  }

  /** A changed program, each of whose unknowns is in these units. */
  private record Changed(PlantedProgram program, double[] units) {}

  private static Changed changed(PlantedProgram plain, Change change, Random random) {
    double[] units = new double[PlantedProgram.UNKNOWNS];
    Arrays.setAll(units, k -> change == Change.UNITS ? Math.pow(10, random.nextDouble(-3, 3)) : 1);
    double[] shift = random.doubles(units.length, 1e6, 1e7).toArray();
    return new Changed(
        switch (change) {
          case UNITS -> plain.inUnits(units, random);
          case ORIGIN -> plain.shifted(shift);
          case ORIGIN_OF_ONE_UNKNOWN -> plain.shifted(new double[] {shift[0], 0, 0, 0});
          case FEW_LARGE_NEIGHBOURS -> plain.beside(2, 1e9, random);
          case MANY_LARGE_NEIGHBOURS -> plain.beside(120, 1e7, random);
        },
        units);
  }

  private static void assertIsRight(Changed changed, Kind kind, Solution solution) {
    double[] found = changed.program.unknownsOf(kind, solution);
    for (int k = 0; k < changed.units.length; k++) {
      assertThat(found[k])
          .as("%s %s", solution, solution.attempts())
          .isCloseTo(changed.program.y()[k], within(2e-3 / changed.units[k]));
    }
  }

  private static boolean holds(PlantedProgram program, Kind kind) {
    return Verifier.create()
        .verify(program.as(kind), Status.SOLVED, program.answerAs(kind))
        .holds();
  }

  @Property(seed = "31", tries = 200)
  void theVerifierTakesTheRightAnswerAlone(
      @ForAll long seed, @ForAll Kind kind, @ForAll Change change) {
    Random random = new Random(seed);
    Changed changed = changed(PlantedProgram.of(kind, random), change, random);

    assertThat(holds(changed.program, kind)).isTrue();
    for (double miss : new double[] {-0.02, 0.02}) {
      assertThat(holds(changed.program.missedBy(miss / changed.units[0]), kind)).isFalse();
    }
  }

  @Property(seed = "32", tries = 150)
  void theDefaultsFindTheRightAnswer(@ForAll long seed, @ForAll Kind kind, @ForAll Change change) {
    Random random = new Random(seed);
    Changed changed = changed(PlantedProgram.of(kind, random), change, random);
    Solution solution = Solver.create().solve(changed.program.as(kind));

    assertThat(solution.status()).as("%s", solution.attempts()).isEqualTo(Status.SOLVED);
    assertIsRight(changed, kind, solution);
  }

  /** These have a small coefficient on a shifted unknown, or multipliers that are not bounded. */
  @ParameterizedTest
  @CsvSource({
    "288452, ORIGIN, COMPLEMENTARITY",
    "1528367, ORIGIN, QUADRATIC_PROGRAM",
    "4102042, ORIGIN_OF_ONE_UNKNOWN, COMPLEMENTARITY",
    "546411, ORIGIN, NONLINEAR"
  })
  void aFarOriginCostsNoDigits(long seed, Change change, Kind kind) {
    theDefaultsFindTheRightAnswer(seed, kind, change);
  }

  /** A nonlinear problem has no certificate. */
  @Property(seed = "33", tries = 100)
  void theDefaultsProveAContradiction(@ForAll long seed, @ForAll Kind kind, @ForAll Change change) {
    Random random = new Random(seed);
    Changed changed = changed(PlantedProgram.of(kind, random).contradicted(1), change, random);
    Solution solution = Solver.create().solve(changed.program.as(kind));

    assertThat(solution.status()).as("%s", solution.attempts()).isNotEqualTo(Status.SOLVED);
    assertThat(solution.status() == Status.INFEASIBLE).isEqualTo(kind != Kind.NONLINEAR);
  }

  /** A method that is named may fail where the defaults would turn to another. */
  @Property(seed = "34", tries = 40)
  void noMethodCallsAWrongAnswerSolved(
      @ForAll long seed, @ForAll Kind kind, @ForAll Change change, @ForAll boolean feasible) {
    Random random = new Random(seed);
    PlantedProgram plain = PlantedProgram.of(kind, random);
    Changed changed = changed(feasible ? plain : plain.contradicted(1), change, random);
    for (Algorithm algorithm : methodsFor(kind)) {
      Settings settings = Settings.defaults().withAlgorithm(algorithm).withMaxIterations(1000);
      Solution solution = Solver.create(settings).solve(changed.program.as(kind));
      assertThat(solution.status())
          .as("%s", algorithm)
          .isNotIn(feasible ? Status.INFEASIBLE : Status.SOLVED, Status.DUAL_INFEASIBLE);
      if (solution.status() == Status.SOLVED) {
        assertIsRight(changed, kind, solution);
      }
    }
  }

  private static List<Algorithm> methodsFor(Kind kind) {
    return switch (kind) {
      case NONLINEAR -> List.of(Algorithm.PREDICTOR_CORRECTOR);
      case SEMIDEFINITE_PROGRAM -> List.of(Algorithm.SPLITTING, Algorithm.LOW_RANK);
      default -> List.of(Algorithm.SPLITTING, Algorithm.FULL_STEP);
    };
  }

  @Property(seed = "35", tries = 60)
  void aPreparedSolverLeavesAWrongStart(
      @ForAll long seed, @ForAll Kind kind, @ForAll Change change) {
    Random random = new Random(seed);
    Changed changed = changed(PlantedProgram.of(kind, random), change, random);
    Problem problem = changed.program.as(kind);
    Unknowns start = changed.program.missedBy(0.02 / changed.units[0]).answerAs(kind);
    try (PreparedSolver<Problem, Solution> prepared = Solver.create().prepare(problem)) {
      Solution solution = prepared.solve(problem, start);

      assertThat(solution.status()).as("%s", solution.attempts()).isEqualTo(Status.SOLVED);
      assertIsRight(changed, kind, solution);
    }
  }
}
