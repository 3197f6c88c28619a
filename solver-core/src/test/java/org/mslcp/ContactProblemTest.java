package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;

class ContactProblemTest {
  private static final double MASS = 2;
  private static final double WEIGHT = 20;
  private static final Matrix IDENTITY = new Matrix(SparseMatrix.identity(3));

  /** A block at rest on a floor, pushed along (0.6, 0.8) for a unit of time. */
  private static ContactProblem.Builder block(boolean global, double push) {
    double[] force = {-WEIGHT, 0.6 * push, 0.8 * push};
    return global
        ? ContactProblem.global(
            new Matrix(IDENTITY.entries().times(MASS)), IDENTITY, force, new double[3])
        : ContactProblem.local(
            new Matrix(IDENTITY.entries().times(1 / MASS)), Vectors.times(1 / MASS, force));
  }

  @ParameterizedTest
  @CsvSource({
    "false, 0.5, 5",
    "true, 0.5, 5",
    "false, 0.5, 30",
    "true, 0.5, 30",
    "false, 0, 30",
    "true, 0, 30",
    "false, 2, 50"
  })
  void aBlockSticksOrSlidesAsCoulombsLawSays(boolean global, double mu, double push) {
    ContactSolution solution = Solver.create().solve(block(global, push).friction(mu).build());
    double friction = Math.min(push, mu * WEIGHT);
    double speed = (push - friction) / MASS;
    double[] velocity = {0, 0.6 * speed, 0.8 * speed};
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.error()).isEqualTo(solution.coulombResidual()).isLessThanOrEqualTo(1e-7);
    assertThat(solution.forces())
        .containsExactly(new double[] {WEIGHT, -0.6 * friction, -0.8 * friction}, within(1e-4));
    assertThat(solution.velocities()).containsExactly(velocity, within(1e-4));
    assertThat(solution.bodyVelocities())
        .containsExactly(global ? velocity : new double[0], within(1e-4));
  }

  @Test
  void theRelaxationLiftsASlidingBlockAndSaysSo() {
    ContactSolution solution =
        Solver.create().solve(block(false, 30).friction(0.5).law(FrictionLaw.RELAXED).build());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.forces()[0]).isCloseTo((WEIGHT + 0.5 * 30) / 1.25, within(1e-3));
    assertThat(solution.coulombResidual()).isGreaterThan(0.1);
    // r = (28, -14) and u = (4, 8), so the projection of r - û = (20, -22) is (24.8, -12.4).
    assertThat(solution.fclibError())
        .isCloseTo(Math.hypot(3.2, 1.6) / Math.hypot(10, 15), within(1e-4));
    assertThat(solution.notes()).anyMatch(note -> note.contains("relaxation"));
  }

  @Test
  void twoContactsUnderOnePointShareItsWeightThoughWIsSingular() {
    double[][] w = {{1, 0, 1, 0}, {0, 1, 0, 1}, {1, 0, 1, 0}, {0, 1, 0, 1}};
    ContactSolution solution =
        Solver.create()
            .solve(
                ContactProblem.local(Matrix.dense(w), new double[] {-10, 8, -10, 8})
                    .dimension(2)
                    .friction(0.5, 0.5)
                    .law(FrictionLaw.COULOMB)
                    .build());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.velocities()).containsExactly(new double[] {0, 3, 0, 3}, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRailTakesWhatFrictionCannot(boolean global) {
    ContactProblem.Builder builder = block(global, 30).friction(0).law(FrictionLaw.COULOMB);
    if (global) {
      builder.equations(Matrix.dense(new double[][] {{0}, {1}, {0}}), new double[1]);
    } else {
      builder.equations(
          Matrix.dense(new double[][] {{0}, {1 / MASS}, {0}}),
          Matrix.dense(new double[][] {{1 / MASS}}),
          new double[] {18 / MASS});
    }
    ContactSolution solution = Solver.create().solve(builder.build());
    assertThat(solution.velocities()).containsExactly(new double[] {0, 0, 12}, within(1e-4));
    assertThat(solution.multipliers()).containsExactly(new double[] {-18}, within(1e-4));
  }

  @Test
  void aLimitEndsAllRoundsAndClaimsNothing() {
    List<Integer> seen = new ArrayList<>();
    Settings settings =
        Settings.defaults()
            .withAlgorithm(Algorithm.PREDICTOR_CORRECTOR)
            .withMaxIterations(4)
            .withListener(
                iteration -> {
                  seen.add(iteration.number());
                  return IterationListener.Action.CONTINUE;
                });
    ContactSolution solution =
        Solver.create(settings)
            .solve(block(false, 30).friction(0.5).law(FrictionLaw.COULOMB).build());
    assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(seen).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void aContactThatCannotOpenIsInfeasibleOnlyWhenRelaxed() {
    ContactProblem problem =
        ContactProblem.local(new Matrix(SparseMatrix.zero(3, 3)), new double[] {-1, 0, 0})
            .friction(0.5)
            .law(FrictionLaw.RELAXED)
            .build();
    assertThat(Solver.create().solve(problem).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(Solver.create().solve(problem.withLaw(FrictionLaw.COULOMB)).status())
        .isEqualTo(Status.STALLED);
  }

  @Test
  void refusesBadCoefficientsByName() {
    assertThatThrownBy(() -> block(false, 1).friction(-1)).hasMessage("mu[0]: -1.0 is negative");
    assertThatThrownBy(() -> block(false, 1).friction(1, 1).build())
        .hasMessageStartingWith("mu: 2 contacts of dimension 3");
  }
}
