package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Verification.Part;
import org.mslcp.internal.matrix.SparseMatrix;

/** One large unknown must not excuse the rest, nor tiny data everything. */
class MixedScalesTest {
  private static final double[] NONE = {};

  /** Its solution is the projection of −q on the cones. */
  private static ComplementarityProblem projection(List<Cone> cones, double... q) {
    return ComplementarityProblem.builder()
        .cones(cones)
        .matrix(new Matrix(SparseMatrix.identity(q.length)))
        .offset(q)
        .build();
  }

  private static void assertSolves(Solver solver, Problem problem, int from, double... expected) {
    Solution solution = solver.solve(problem);
    assertThat(solution.status())
        .as("%s %s", solution, solution.attempts())
        .isEqualTo(Status.SOLVED);
    assertThat(Arrays.copyOfRange(solution.unknowns().x(), from, from + expected.length))
        .as("%s", solution.attempts())
        .containsExactly(expected, within(2e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3e4, 2e7, 5e11})
  void smallUnknownsAreRightBesideALargeOne(double large) {
    Solver solver = Solver.create(Settings.defaults().withPolishing(false));
    assertSolves(solver, projection(List.of(Cone.nonnegative(3)), -large, -2, 1), 1, 2, 0);
    assertSolves(
        solver,
        projection(List.of(Cone.nonnegative(1), Cone.secondOrder(2)), -large, -1, 3),
        1,
        2,
        -2);
    assertSolves(
        solver,
        projection(List.of(Cone.nonnegative(1), Cone.psd(2)), -large, -1, 0, 3),
        1,
        1,
        0,
        0);
    assertSolves(
        solver,
        projection(
            List.of(Cone.secondOrder(3), Cone.secondOrder(2)), -large, 3 * large, large, -1, 3),
        3,
        2,
        -2);
    ConicProgram program =
        ConicProgram.builder()
            .minimize(-large, -2, 1)
            .quadratic(new Matrix(SparseMatrix.identity(3)))
            .cones(Cone.nonnegative(3))
            .matrix(new Matrix(SparseMatrix.identity(3)))
            .build();
    assertSolves(solver, program, 1, 2, 0);
  }

  /** Which sizes stall the first attempt depends on the processor's rounding, so many are tried. */
  @Test
  void aSmallConeIsRightBesideALargeOneOfAnySize() {
    Solver solver = Solver.create();
    List<Cone> cones = List.of(Cone.secondOrder(3), Cone.secondOrder(2));
    for (double large = 1e4; large < 1e12; large *= 1.1) {
      assertSolves(solver, projection(cones, -large, 3 * large, large, -1, 3), 3, 2, -2);
    }
  }

  /** The third asset is too risky to hold, and the others are held inversely to their variance. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e-10, 1e-16})
  void aPortfolioDoesNotDependOnTheCovariancesUnit(double unit) {
    double[][] covariance = {{unit, 0, 2 * unit}, {0, 3 * unit, 0}, {2 * unit, 0, 9 * unit}};
    ConicProgram program =
        ConicProgram.builder()
            .minimize(0, 0, 0)
            .quadratic(Matrix.dense(covariance))
            .cones(Cone.zero(1), Cone.nonnegative(3))
            .matrix(Matrix.dense(new double[][] {{1, 1, 1}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}))
            .offset(-1, 0, 0, 0)
            .build();
    assertSolves(Solver.create(), program, 0, 0.75, 0.25, 0);
  }

  @Test
  void theVerifierJudgesEachRowAndPairOnItsOwnScale() {
    Problem lcp = projection(List.of(Cone.nonnegative(2)), -3e6, -2);
    for (double wrong : new double[] {0, 1.9, 500}) {
      Verification found =
          Verifier.create(Settings.defaults().withTolerance(1e-6))
              .verify(lcp, Status.SOLVED, Unknowns.of(new double[] {3e6, wrong}, NONE));
      assertThat(found.holds()).isFalse();
      assertThat(found.worst().part()).isEqualTo(Part.ENTRY_BY_ENTRY);
      assertThat(found.worst().index()).hasValue(1);
    }
  }

  /** x = y + 1e-17 and x + y = 2, where the first row is missed by 1e-9. */
  @Test
  void aConstantThatIsRoundingSetsNoScale() {
    ComplementarityProblem problem =
        ComplementarityProblem.builder()
            .cones(Cone.nonnegative(2))
            .matrix(Matrix.dense(new double[][] {{1, -1}, {1, 1}}))
            .offset(-1e-17, -2)
            .build();
    Unknowns close = Unknowns.of(new double[] {1, 1 + 1e-9}, NONE);

    assertThat(Verifier.create().verify(problem, Status.SOLVED, close).holds()).isTrue();
  }

  /** min 1e10 x − y with x ≥ 0 and 0 ≤ y ≤ 50: the large cost must not hide that y should rise. */
  @Test
  void theVerifierJudgesEachColumnOnItsOwnScale() {
    ConicProgram program =
        Problems.linearProgram(
            new double[] {1e10, -1},
            List.of(Cone.nonnegative(3)),
            new double[][] {{1, 0, 0}, {0, 1, 0}, {0, -1, 50}});
    Unknowns origin = Unknowns.of(new double[2], new double[] {1e10, 0, 0});

    assertThat(Verifier.create().verify(program, Status.SOLVED, origin).worst().index())
        .hasValue(3 + 1);
    assertSolves(Solver.create(), program, 0, 0, 50);
  }

  /**
   * Implicit steps of an American put, for the value above its payoff, beside projected
   * Gauss-Seidel.
   */
  @Test
  void timeStepsDoNotDrift() {
    int nodes = 120;
    double dt = 0.01;
    double[][] m = new double[nodes][nodes];
    double[] payoff = new double[nodes];
    for (int k = 0; k < nodes; k++) {
      double diffusion = dt * 0.09 * k * k / 2;
      double drift = dt * 0.05 * k / 2;
      m[k][k] = 1 + 2 * diffusion + dt * 0.05;
      m[k][Math.max(0, k - 1)] -= diffusion - drift;
      m[k][Math.min(nodes - 1, k + 1)] -= diffusion + drift;
      payoff[k] = Math.max(0, 100 - 2.5 * k);
    }
    Matrix matrix = Matrix.dense(m);
    double[] image = matrix.multiply(payoff);
    double[] excess = new double[nodes];
    double[] reference = new double[nodes];
    for (int step = 0; step < 40; step++) {
      double[] q = new double[nodes];
      double[] exact = new double[nodes];
      for (int k = 0; k < nodes; k++) {
        q[k] = image[k] - payoff[k] - excess[k];
        exact[k] = image[k] - payoff[k] - reference[k];
      }
      ComplementaritySolution solution =
          Solver.create()
              .solve(
                  ComplementarityProblem.builder()
                      .cones(Cone.nonnegative(nodes))
                      .matrix(matrix)
                      .offset(q)
                      .build());
      assertThat(solution.isPolished()).as("step %d: %s", step, solution.attempts()).isTrue();
      excess = solution.x();
      sweep(m, exact, reference);
    }
    assertThat(excess).containsExactly(reference, within(1e-10));
  }

  private static void sweep(double[][] m, double[] q, double[] x) {
    for (int pass = 0; pass < 500; pass++) {
      for (int k = 0; k < x.length; k++) {
        double row = q[k];
        for (int j = Math.max(0, k - 1); j < Math.min(x.length, k + 2); j++) {
          row += m[k][j] * x[j];
        }
        x[k] = Math.max(0, x[k] - row / m[k][k]);
      }
    }
  }
}
