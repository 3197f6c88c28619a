package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Bad input throws, naming the argument and the cause. */
class ArgumentsTest {
  private static final Matrix UNIT = Matrix.dense(new double[][] {{1}});

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatThrownBy(call)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void matricesAreChecked() {
    assertRefused(
        () -> Matrix.dense(new double[][] {{1, 2}, {3}}), "rows[1]: has length 1, but needs 2");
    assertRefused(
        () -> Matrix.dense(new double[][] {{1, Double.NaN}}), "rows[0][1]: NaN is not finite");
    assertRefused(
        () -> Matrix.sparse(2, 2, new int[] {0}, new int[] {2}, new double[] {1}),
        "columnIndices[0]: 2 is outside 0 to 1");
    assertRefused(
        () -> Matrix.sparse(1, 1, new int[2], new int[2], new double[] {1e308, 1e308}),
        "values: a sum");
  }

  @Test
  void repeatedEntriesAreSummedAndArgumentsCopied() {
    double[] values = {1, 5, 2};
    Matrix matrix = Matrix.sparse(2, 2, new int[] {1, 0, 1}, new int[] {0, 0, 0}, values);
    values[1] = 0;
    assertThat(matrix.multiply(new double[] {1, 1})).containsExactly(5, 3);
  }

  @Test
  void problemsAreChecked() {
    assertRefused(() -> Cone.psd(2_000_000_000), "order: 2000000000 exceeds the limit");
    assertRefused(() -> Cone.rotatedSecondOrder(1), "size: must be at least 2");
    assertRefused(
        () -> ComplementarityProblem.builder().cones(Cone.zero(1)), "cones: state equations");
    assertRefused(() -> ComplementarityProblem.builder().offset(1).build(), "matrix: is missing");
    assertRefused(
        () -> ComplementarityProblem.builder().free(2).matrix(UNIT).offset(1, 2).build(),
        "matrix: is 1 x 1, but needs to be 2 x 2");
    assertRefused(
        () -> ComplementarityProblem.builder().offset(Double.POSITIVE_INFINITY),
        "offset[0]: Infinity is not finite");
    assertRefused(
        () ->
            ConicProgram.builder()
                .minimize(1)
                .cones(Cone.zero(1))
                .matrix(UNIT)
                .offset(1, 2)
                .build(),
        "offset: has length 2, but needs 1");
    assertRefused(
        () ->
            ConicProgram.builder()
                .minimize(1, 1)
                .quadratic(Matrix.dense(new double[][] {{1, 1}, {0, 1}}))
                .build(),
        "quadratic: is not symmetric");
  }

  @Test
  void settingsAreCheckedAndNeverChange() {
    assertRefused(() -> Settings.defaults().withTolerance(Double.NaN), "tolerance:");
    assertRefused(() -> Settings.defaults().withThreads(0), "threads:");
    assertRefused(() -> Settings.defaults().withTimeLimit(Duration.ofSeconds(-1)), "timeLimit:");
    assertThat(Settings.defaults().withTolerance(1e-3).withMaxIterations(5).tolerance())
        .isEqualTo(1e-3);
    assertThat(Settings.defaults().tolerance()).isEqualTo(1e-7);
  }
}
