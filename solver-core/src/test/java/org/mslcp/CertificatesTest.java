package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mslcp.Problems.linearProgram;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Verification.Part;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;

class CertificatesTest {
  private static Verification verifyInfeasible(ConicProgram program, double... multipliers) {
    return Verifier.create()
        .verify(
            program,
            Status.INFEASIBLE,
            Unknowns.of(new double[program.matrix().columns()], multipliers));
  }

  /**
   * Steps of length at most 1 cannot cover more than their number. Along such a chain, iterative
   * refinement of a ray is slow, so the certificate must come from the first attempt's own factor.
   */
  @Test
  void aLongChainOfConesIsRefutedInOneAttempt() {
    int steps = 1500;
    Triplets rows = new Triplets(4 * steps);
    double[] offset = new double[3 * steps];
    for (int k = 0; k < 2 * steps; k++) {
      int row = 3 * (k / 2) + 1 + k % 2;
      offset[3 * (k / 2)] = 1;
      if (k < 2 * steps - 2) {
        rows.add(row, k, 1);
      } else {
        offset[row] = 0.72 * steps;
      }
      if (k >= 2) {
        rows.add(row, k - 2, -1);
      }
    }
    ConicProgram program =
        ConicProgram.builder()
            .minimize(Problems.gaussian(2 * steps - 2, new Random(1)))
            .cones(Collections.nCopies(steps, Cone.secondOrder(3)))
            .matrix(new Matrix(rows.compress(3 * steps, 2 * steps - 2)))
            .offset(offset)
            .build();
    ProgramSolution solution = Solver.create().solve(program);

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.attempts()).hasSize(1);
    assertThat(Verifier.create().verify(program, Status.INFEASIBLE, solution.unknowns()).holds())
        .isTrue();
  }

  /**
   * The third column and its cost are the sums of the other two, so that direction gains nothing.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e7, 3e8, 7e9})
  void roundingAlongDependentColumnsIsNoRay(double size) {
    double[][] rows = {{3, 1, 4, -5}, {-2, 5, 3, -8}, {1, -4, -3, 7}};
    ConicProgram program =
        linearProgram(new double[] {7 * size, 2 * size, 9 * size}, List.of(Cone.zero(3)), rows);
    ProgramSolution solution = Solver.create().solve(program);
    Unknowns noise = Unknowns.of(new double[] {0.1, 0.1, Math.nextDown(-0.1)}, new double[3]);

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective().orElseThrow()).isCloseTo(11 * size, withinPercentage(1e-4));
    assertThat(Verifier.create().verify(program, Status.DUAL_INFEASIBLE, noise).holds()).isFalse();
  }

  /** x + y ≥ 3 with x ≤ 1 and y ≤ 1.99, in tiny units. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-8, 1e-14})
  void tinyDataDoesNotHideAConflict(double unit) {
    double[][] rows = {{1, 1, -3 * unit}, {-1, 0, unit}, {0, -1, 1.99 * unit}};
    Solution solution =
        Solver.create()
            .solve(linearProgram(new double[] {1, 2}, List.of(Cone.nonnegative(3)), rows));

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.sizeBound().orElseThrow()).isGreaterThan(1e10 * unit);
  }

  /** The last row asks a positive sum of the others to stay a thousandth below zero. */
  @Test
  void norDoesItInALargerProblem() {
    Random random = new Random(2);
    double[][] rows = new double[301][81];
    double[] cost = new double[80];
    for (int i = 0; i < 300; i++) {
      for (int j = 0; j < 80; j++) {
        rows[i][j] = random.nextInt(5) == 0 ? random.nextInt(9) - 4 : 0;
        rows[i][80] -= 1e-9 * Math.sin(j) * rows[i][j];
        cost[j] += (1 + i % 3) * rows[i][j];
      }
      Vectors.addScaled(-(i % 3), rows[i], rows[300]);
    }
    rows[300][80] -= 1e-12;
    Solution solution =
        Solver.create().solve(linearProgram(cost, List.of(Cone.nonnegative(301)), rows));

    assertThat(solution.status()).isIn(Status.INFEASIBLE, Status.STALLED);
    assertThat(solution.sizeBound().orElseThrow()).isGreaterThan(1e-6);
  }

  /** All rows are constant along (1, …, 1), or grow, and the cost falls there by 1/8192. */
  /** Costs this small let the gap meet the tolerance while the rows still miss. */
  @Property(seed = "6", tries = 100)
  void aSlightConflictWithAMatrixConeIsNotSolved(@ForAll long seed) {
    PlantedProgram plain =
        PlantedProgram.of(PlantedProgram.Kind.SEMIDEFINITE_PROGRAM, new Random(seed));
    PlantedProgram wider = plain.contradicted(0);
    // The last row asks for z's ≤ −1e-4, which no slack in the cones allows.
    int last = plain.b().length;
    Arrays.setAll(wider.a()[last], k -> -plain.c()[k]);
    wider.b()[last] = -Vectors.dot(plain.z(), plain.b()) - 1e-4;
    Vectors.scale(1e-8, wider.c(), wider.c());

    assertThat(Solver.create().solve(wider.as(PlantedProgram.Kind.SEMIDEFINITE_PROGRAM)).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Property(seed = "5", tries = 150)
  void findsARayThatBarelyGains(@ForAll long seed) {
    Random random = new Random(seed);
    int unknowns = 3 + random.nextInt(6);
    double[][] rows = new double[2 + random.nextInt(12)][unknowns + 1];
    double[] cost = new double[unknowns];
    int equations = Math.min(rows.length / 3, unknowns - 2);
    for (int i = 0; i < rows.length; i++) {
      int growth = i < equations || random.nextBoolean() ? 0 : 1 + random.nextInt(3);
      int weight = growth == 0 ? random.nextInt(4) : 0;
      rows[i][0] = growth;
      for (int j = 1; j < unknowns; j++) {
        rows[i][j] = random.nextInt(9) - 4;
        rows[i][0] -= rows[i][j];
        rows[i][unknowns] -= j * rows[i][j];
      }
      for (int j = 0; j < unknowns; j++) {
        cost[j] += weight * rows[i][j];
      }
    }
    cost[0] -= 1.0 / 8192;
    ConicProgram program =
        linearProgram(
            cost, List.of(Cone.zero(equations), Cone.nonnegative(rows.length - equations)), rows);
    Solution solution = Solver.create().solve(program);

    assertThat(solution.status()).isEqualTo(Status.DUAL_INFEASIBLE);
    assertThat(Verifier.create().verify(program, solution.status(), solution.unknowns()).holds())
        .isTrue();
  }

  /** With a column of 2⁴⁰, only multipliers in the exact ratio 15 : 7 : 26 keep the error small. */
  @Test
  void findsAnExactRayWhereRoundingWouldBeTooMuch() {
    double huge = Math.scalb(1.0, 40);
    double[][] rows = {{3 * huge, -1, 2}, {huge, -9, -4}, {-2 * huge, 3, -0.125}};
    ProgramSolution solution =
        Solver.create().solve(linearProgram(new double[2], List.of(Cone.nonnegative(3)), rows));

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.error()).isZero();
  }

  @Test
  void aRayThatIgnoresASmallCoefficientIsRejected() {
    double[][] rows = {{1e-9, 0, -1}, {0, 1, 0}};
    Verification found =
        verifyInfeasible(linearProgram(new double[2], List.of(Cone.nonnegative(2)), rows), 1, 0);

    assertThat(found.holds()).isFalse();
    assertThat(found.worst().part()).isEqualTo(Part.ENTRY_BY_ENTRY);
  }

  /** As other solvers give them: off by 1e-9, with small entries in the place of zeros. */
  @Test
  void aRoughRayIsAcceptedIfItCanBeRefined() {
    double[][] rows = {{1, 0, -2}, {-3, 0, 3}, {1, 1, 0}, {0, 1, 5}};
    ConicProgram program = linearProgram(new double[2], List.of(Cone.nonnegative(4)), rows);

    assertThat(verifyInfeasible(program, 3 + 1e-9, 1, 2e-10, 1e-9).holds()).isTrue();
  }
}
