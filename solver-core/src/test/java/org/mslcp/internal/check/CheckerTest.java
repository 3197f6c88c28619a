package org.mslcp.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;
import org.mslcp.Problems;
import org.mslcp.Status;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.tensor.DirectBackend;

class CheckerTest {
  private static final double ALL = Double.POSITIVE_INFINITY;

  /** min y with [y 1; 1 y] PSD and y ≤ bound: y = 1, and Z = [1 −1; −1 1]/2. */
  private static <T> T onProgram(double bound, boolean rowByRow, Function<Checker, T> work) {
    ConicProgram program =
        ConicProgram.builder()
            .minimize(1)
            .cones(Cone.psd(2), Cone.nonnegative(1))
            .matrix(Matrix.dense(new double[][] {{1}, {0}, {1}, {-1}}))
            .offset(0, Math.sqrt(2), 0, bound)
            .build();
    return NativeSession.with(
        1,
        session ->
            work.apply(
                new ProgramChecker(
                    (ConicModel) Problems.arranged(program),
                    0,
                    rowByRow,
                    new DirectBackend(session))));
  }

  private static double programError(double bound, boolean rowByRow, double... u) {
    return onProgram(bound, rowByRow, checker -> checker.error(u, ALL));
  }

  private static double lcpError(double scale, double... u) {
    ComplementarityProblem problem =
        ComplementarityProblem.builder()
            .cones(Cone.nonnegative(2))
            .matrix(Matrix.dense(new double[][] {{scale, 0}, {0, scale}}))
            .offset(-2 * scale, scale)
            .build();
    return NativeSession.with(
        1,
        session ->
            new ComplementarityChecker(
                    (GeneralModel) Problems.arranged(problem), new DirectBackend(session))
                .error(u, ALL));
  }

  @Test
  void eachDimacsErrorIsMeasured() {
    double off = -Math.sqrt(0.5);
    assertThat(programError(3, false, 0.5, off, 0.5, 0, 1)).isLessThan(1e-15);
    assertThat(programError(3, false, 0.5, off, 0.5, 0, 2))
        .as("gap")
        .isCloseTo(1.0 / 4, within(1e-12));
    assertThat(programError(3, false, 0.5, off, 0.5, 0, Double.NaN)).isInfinite();
    assertThat(programError(3, false, 1.5, off, -0.5, 0, 1))
        .as("multiplier's cone")
        .isCloseTo((Math.sqrt(1.25) - 0.5) / 2, within(1e-12));
    assertThat(programError(3, false, 0.5, 0, 0.5, 0, 0))
        .as("slack's cone")
        .isCloseTo(1.0 / 4, within(1e-12));
    assertThat(programError(3, false, 1, off, 1, 0, 1))
        .as("stationarity")
        .isCloseTo(1.0 / 2, within(1e-12));
  }

  @Test
  void aHugeBoundExcusesOtherRowsOnlyOnTheWholeProblemsScale() {
    assertThat(programError(1e12, false, 0.5, 0, 0.5, 0, 0)).isLessThan(1e-11);
    assertThat(programError(1e12, true, 0.5, 0, 0.5, 0, 0)).isGreaterThan(0.4);
  }

  /**
   * At y = 0 with −1 ≤ y ≤ 1 and 1e-9 ≤ y ≤ 0, the wide limits' products cancel the violation's.
   */
  @Test
  void productsOfOppositeSignsDoNotExcuseEachOtherRowByRow() {
    ConicProgram program =
        Problems.linearProgram(
            new double[1],
            List.of(Cone.nonnegative(4)),
            new double[][] {{1, 1}, {-1, 1}, {1, -1e-9}, {-1, 0}});
    double error =
        NativeSession.with(
            1,
            session ->
                new ProgramChecker(
                        (ConicModel) Problems.arranged(program),
                        0,
                        true,
                        new DirectBackend(session))
                    .error(new double[] {1e-5, 1e-5, 2e4, 2e4, 0}, ALL));
    assertThat(error).isCloseTo(3e-6, within(1e-9));
  }

  @Test
  void complementarityErrorIgnoresTheScaleOfTheData() {
    assertThat(lcpError(1, 2, 0)).isZero();
    assertThat(lcpError(1e-20, 0, 0)).isEqualTo(1);
    assertThat(lcpError(1e-20, 3, 0))
        .isCloseTo(lcpError(1, 3, 0), within(1e-15))
        .isCloseTo(0.5, within(1e-15));
  }

  @Test
  void onlyATrueRayIsCertified() {
    double[] ray = {0.5, -Math.sqrt(0.5), 0.5, 1, 0};
    Optional<Verdict> whenInfeasible =
        onProgram(
            0.5, false, checker -> checker.certifier().orElseThrow().certify(ray, 1e-7, true));
    Optional<Verdict> whenFeasible =
        onProgram(3, false, checker -> checker.certifier().orElseThrow().certify(ray, 1e-7, true));
    Optional<Verdict> hugeGain =
        onProgram(
            -1e12,
            false,
            checker ->
                checker
                    .certifier()
                    .orElseThrow()
                    .certify(new double[] {0, 0, 0, 1, 0}, 0.5, false));
    assertThat(whenInfeasible.map(Verdict::status)).contains(Status.INFEASIBLE);
    assertThat(whenFeasible).isEmpty();
    assertThat(hugeGain).isEmpty();
  }
}
