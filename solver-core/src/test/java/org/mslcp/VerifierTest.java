package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mslcp.Verification.Part;

class VerifierTest {
  private static final double[] NONE = {};

  /** Maximise 1 − x₀ − x₁ with x₀ = 1 and x₁ ≥ 2: −2 at (1, 2), with multipliers (1, 1). */
  private static final ConicProgram PROGRAM =
      ConicProgram.builder()
          .maximize(-1, -1)
          .constant(1)
          .cones(Cone.zero(1), Cone.nonnegative(1))
          .matrix(identity(2))
          .offset(-1, -2)
          .build();

  private static Matrix identity(int order) {
    double[][] rows = new double[order][order];
    for (int k = 0; k < order; k++) {
      rows[k][k] = 1;
    }
    return Matrix.dense(rows);
  }

  private static double[] of(double... values) {
    return values;
  }

  private static Verification verify(Problem problem, Status claim, double[] x, double... y) {
    return Verifier.create().verify(problem, claim, Unknowns.of(x, y));
  }

  private static void assertWorst(Verification found, Part part, int index) {
    assertThat(found.holds()).isFalse();
    assertThat(found.worst().part()).isEqualTo(part);
    assertThat(found.worst().index()).hasValue(index);
  }

  @Test
  void givesBothObjectivesWithTheirSenseAndConstant() {
    Verification found = verify(PROGRAM, Status.SOLVED, of(1, 2), 1, 1);

    assertThat(found.error()).isZero();
    assertThat(found.objective()).hasValue(-2);
    assertThat(found.dualObjective()).hasValue(-2);
  }

  @Test
  void measuresExactlyTheSolversErrorAtAnyIterate() {
    for (int limit : new int[] {0, 1, 2, 200}) {
      Solver solver = Solver.create(Settings.defaults().withMaxIterations(limit));
      Problem problem =
          ComplementarityProblem.builder()
              .cones(Cone.psd(2), Cone.secondOrder(3))
              .matrix(identity(6))
              .offset(1, 3, -2, 1, 4, -2)
              .build();
      Solution solution = solver.solve(problem);
      Verification found =
          Verifier.create().verify(problem, solution.status(), solution.unknowns());

      assertThat(found.error()).isCloseTo(solution.error(), within(1e-12 * solution.error()));
      assertThat(found.holds()).isEqualTo(solution.status() == Status.SOLVED);
    }
  }

  @Test
  void namesTheWorstEquationInequalityAndColumn() {
    assertWorst(verify(PROGRAM, Status.SOLVED, of(0, 3), 1, 1), Part.CONSTRAINT, 0);
    assertWorst(verify(PROGRAM, Status.SOLVED, of(1.5, 1), 1, 1), Part.CONSTRAINT, 1);
    assertWorst(verify(PROGRAM, Status.SOLVED, of(1, 2), 3, 0), Part.STATIONARITY, 0);
  }

  @Test
  void namesTheWorstOfManyConesByItsFirstRow() {
    double[] x = new double[21];
    x[3 * 2 + 1] = 1;
    x[3 * 5 + 1] = 2;
    ComplementarityProblem problem =
        ComplementarityProblem.builder()
            .cones(Collections.nCopies(7, Cone.psd(2)))
            .matrix(Matrix.dense(new double[21][21]))
            .offset(new double[21])
            .build();

    assertWorst(verify(problem, Status.SOLVED, x), Part.CONE, 15);
  }

  @Test
  void acceptsACertificateOfAnyLengthButNeverAtALooseTolerance() {
    ConicProgram conflict =
        ConicProgram.builder()
            .minimize(0)
            .cones(Cone.nonnegative(2))
            .matrix(Matrix.dense(new double[][] {{1}, {-1}}))
            .offset(-1, 0)
            .build();
    Verifier loose = Verifier.create(Settings.defaults().withTolerance(0.1));

    assertThat(verify(conflict, Status.INFEASIBLE, of(0), 1e-30, 1e-30).holds()).isTrue();
    assertWorst(
        loose.verify(conflict, Status.INFEASIBLE, Unknowns.of(of(0), of(1, 1.001))),
        Part.STATIONARITY,
        0);
    assertThat(verify(conflict, Status.INFEASIBLE, of(0), 0, 0).worst().part())
        .isEqualTo(Part.IMPROVEMENT);
  }

  /** x − y ≥ 1 and y − x ≥ 0 conflict, but beside 1e17 a plain sum loses the 1. */
  @Test
  void failsAPointWhoseMissIsLostInRounding() {
    ConicProgram conflict =
        Problems.linearProgram(
            new double[2], List.of(Cone.nonnegative(2)), new double[][] {{1, -1, -1}, {-1, 1, 0}});

    assertWorst(verify(conflict, Status.SOLVED, of(1e17, 1e17), 0, 0), Part.CONSTRAINT, 0);
  }

  @Test
  void failsAPointThatOverflows() {
    double huge = Double.MAX_VALUE;

    assertThat(verify(PROGRAM, Status.SOLVED, of(huge, huge), huge, huge).error()).isInfinite();
  }

  @Test
  void checksTheFixedUnknownsOfABoxAndNamesItsOwnEntries() {
    BoxProblem box =
        BoxProblem.builder()
            .matrix(identity(3))
            .offset(0, -1, -5)
            .bounds(of(2, 0, 0), of(2, 3, 3))
            .build();

    assertThat(verify(box, Status.SOLVED, of(2, 1, 3)).holds()).isTrue();
    assertWorst(verify(box, Status.SOLVED, of(2.5, 1, 3)), Part.FIXED_VALUE, 0);
    assertWorst(verify(box, Status.SOLVED, of(2, 1, 5)), Part.CONSTRAINT, 2);
  }

  @Test
  void measuresContactByItsLawAndAllowsNoFrictionWithoutACoefficient() {
    ContactProblem relaxed =
        ContactProblem.local(identity(4), of(-1, 0, -1, 2))
            .dimension(2)
            .friction(0, 0.5)
            .law(FrictionLaw.RELAXED)
            .build();
    ContactProblem coulomb = relaxed.withLaw(FrictionLaw.COULOMB);
    double[] sliding = {1, 0, 1, -0.5};

    assertThat(verify(coulomb, Status.SOLVED, sliding).holds()).isTrue();
    assertThat(verify(relaxed, Status.SOLVED, sliding).holds()).isFalse();
    assertThat(verify(relaxed, Status.SOLVED, of(1, 0, 1.6, -0.8)).holds()).isTrue();
    assertThat(verify(coulomb, Status.SOLVED, of(1, 0, 1.6, -0.8)).holds()).isFalse();
    assertWorst(verify(relaxed, Status.SOLVED, of(1, 0.1, 1.6, -0.8)), Part.FIXED_VALUE, 1);
    assertWorst(verify(relaxed, Status.SOLVED, of(1, 0, 0, 0)), Part.CONSTRAINT, 2);
    assertThatThrownBy(() -> verify(coulomb, Status.INFEASIBLE, sliding))
        .hasMessageStartingWith("claim:");
  }

  @Test
  void refusesUnknownsOfAnotherLength() {
    assertThatThrownBy(() -> verify(PROGRAM, Status.SOLVED, of(1, 2), NONE))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("unknowns y:");
  }
}
