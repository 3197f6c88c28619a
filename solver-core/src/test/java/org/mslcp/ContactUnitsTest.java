package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Coulomb's law for blocks of any mass. Each is pressed down at speed 1, and pushed sideways. */
class ContactUnitsTest {
  private static ContactProblem blocks(double[][] h, double[] masses, double... speeds) {
    double[][] m = new double[speeds.length][speeds.length];
    double[] f = new double[speeds.length];
    for (int k = 0; k < f.length; k++) {
      m[k][k] = masses[k / 2];
      f[k] = masses[k / 2] * speeds[k];
    }
    double[] friction = new double[masses.length];
    Arrays.fill(friction, 0.5);
    return ContactProblem.global(Matrix.dense(m), Matrix.dense(h), f, new double[f.length])
        .dimension(2)
        .friction(friction)
        .law(FrictionLaw.COULOMB)
        .build();
  }

  private static void assertVelocities(ContactProblem problem, double... expected) {
    ContactSolution solution = Solver.create().solve(problem);
    assertThat(solution.status())
        .as("%s %s", solution, solution.attempts())
        .isEqualTo(Status.SOLVED);
    assertThat(solution.bodyVelocities()).containsExactly(expected, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-9, 1, 1e6, 1e12})
  void aBlockSlidesAtOneSpeedWhateverItsMass(double mass) {
    ContactProblem problem = blocks(new double[][] {{1, 0}, {0, 1}}, new double[] {mass}, -1, 2);
    Unknowns lifting =
        Unknowns.of(new double[] {1.12 * mass, -0.56 * mass}, new double[] {0.12, 1.44});

    assertVelocities(problem, 0, 1.5);
    assertThat(Verifier.create().verify(problem, Status.SOLVED, lifting).holds()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1e6, 1", "1e6, 1e-6", "1e-9, 1e6"})
  void blocksSideBySideAreEachRight(double one, double other) {
    double[][] h = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    assertVelocities(blocks(h, new double[] {one, other}, -1, 2, -1, 3), 0, 1.5, 0, 2.5);
  }

  /** The lower block slides on the floor too, and feels the upper one's weight and friction. */
  @ParameterizedTest
  @CsvSource({"1e3, 1", "1e6, 1", "1e6, 1e-3"})
  void aLightBlockSlidesOnAHeavyOneThatSlides(double heavy, double light) {
    double[][] h = {{1, 0, -1, 0}, {0, 1, 0, -1}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    assertVelocities(blocks(h, new double[] {heavy, light}, -1, 2, -1, 5), 0, 1.5, 0, 4.5);
  }

  /** The floor holds the lower block, on which the upper one slides. */
  @ParameterizedTest
  @CsvSource({"1e3, 1", "1e6, 1", "1e6, 1e-6"})
  void aLightBlockSlidesOnAHeavyOne(double heavy, double light) {
    double[][] h = {{1, 0, -1, 0}, {0, 1, 0, -1}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    assertVelocities(blocks(h, new double[] {heavy, light}, -1, 0.2, -1, 2), 0, 0, 0, 1.5);
  }

  /**
   * Two blocks that are pressed at their speed and pushed at twice that, the second with μ = 0.5
   * too. W stores a zero between them, as assembled matrices do.
   */
  private static ContactProblem pair(
      double mass, double speed, double otherMass, double otherSpeed) {
    Matrix w =
        Matrix.sparse(
            4,
            4,
            new int[] {0, 1, 2, 3, 0, 2},
            new int[] {0, 1, 2, 3, 2, 0},
            new double[] {1 / mass, 1 / mass, 1 / otherMass, 1 / otherMass, 0, 0});
    return ContactProblem.local(w, new double[] {-speed, 2 * speed, -otherSpeed, 2 * otherSpeed})
        .dimension(2)
        .friction(0.5)
        .build();
  }

  private static Verification verify(ContactProblem problem, double... forces) {
    return Verifier.create().verify(problem, Status.SOLVED, Unknowns.of(forces, new double[0]));
  }

  @Property(seed = "4", tries = 100)
  void neitherUnitsNorAnotherIslandChangeTheError(@ForAll long seed) {
    double[] sizes = new Random(seed).doubles(4, -9, 9).map(power -> Math.pow(10, power)).toArray();
    ContactProblem problem = pair(sizes[0], sizes[1], sizes[2], sizes[3]);
    double own = sizes[0] * sizes[1];
    double other = sizes[2] * sizes[3];
    double wrong = verify(pair(1, 1, 1, 1), 1 + 1e-5, -0.5, 1, -0.5).error();

    assertThat(verify(problem, own, -own / 2, other, -other / 2).holds()).isTrue();
    assertThat(verify(problem, own * (1 + 1e-5), -own / 2, other, -other / 2).error())
        .isGreaterThan(1e-6)
        .isCloseTo(wrong, withinPercentage(0.01));
    for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.PREDICTOR_CORRECTOR)) {
      ContactSolution solution =
          Solver.create(Settings.defaults().withAlgorithm(algorithm)).solve(problem);
      if (algorithm == Algorithm.AUTO || solution.status() == Status.SOLVED) {
        assertThat(solution.status()).isEqualTo(Status.SOLVED);
        assertThat(solution.velocities()[1]).isCloseTo(1.5 * sizes[1], withinPercentage(1e-3));
        assertThat(solution.velocities()[3]).isCloseTo(1.5 * sizes[3], withinPercentage(1e-3));
      }
    }
  }

  @Test
  void aWideGapOnTheSameBodyExcusesNothing() {
    double[][] w = {{1, 0, -1, 0}, {0, 1, 0, -1}, {-1, 0, 1, 0}, {0, -1, 0, 1}};
    ContactProblem problem =
        ContactProblem.local(Matrix.dense(w), new double[] {-1, 2, 1e9, -2})
            .dimension(2)
            .friction(0.5)
            .build();

    assertThat(verify(problem, 1, -0.5, 0, 0).holds()).isTrue();
    assertThat(verify(problem, 0, 0, 0, 0).holds()).isFalse();
    assertThat(Solver.create().solve(problem).forces())
        .containsExactly(new double[] {1, -0.5, 0, 0}, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSS_SEIDEL", "PREDICTOR_CORRECTOR"})
  void anIslandWithoutALoadBearsNoForce(Algorithm algorithm) {
    ContactProblem problem = pair(1, 1, 1, 0);
    ContactSolution solution =
        Solver.create(Settings.defaults().withAlgorithm(algorithm))
            .solve(problem, Unknowns.ofForces(new double[] {1, 0, 1, 0}));

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.forces()).endsWith(0, 0);
    assertThat(verify(problem, 1, -0.5, 1e-20, 0).holds()).isFalse();
  }
}
