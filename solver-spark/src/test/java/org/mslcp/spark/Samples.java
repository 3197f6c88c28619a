package org.mslcp.spark;

import java.nio.file.Path;
import org.mslcp.BoxProblem;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;

/** Small problems whose answers are plain to see. */
final class Samples {
  static final Matrix ONE = Matrix.dense(new double[][] {{1}});

  private Samples() {}

  static Path file(String name) {
    return Path.of(System.getProperty("mslcp.root"), "testdata", name);
  }

  /** x = 2 and y = 3. */
  static ComplementarityProblem complementarity() {
    return ComplementarityProblem.builder()
        .cones(Cone.nonnegative(1))
        .free(1)
        .matrix(Matrix.dense(new double[][] {{1, 0}, {0, 1}}))
        .offset(-2, -3)
        .start(new double[] {5}, new double[] {3})
        .build();
  }

  /** The maximum of 7 + 4x + curvature x²/2 for x ≤ 1, which for a curvature of −2 is 10. */
  static ConicProgram program(double curvature) {
    return ConicProgram.builder()
        .maximize(4)
        .quadratic(Matrix.dense(new double[][] {{curvature}}))
        .constant(7)
        .cones(Cone.nonnegative(1))
        .matrix(Matrix.dense(new double[][] {{-1}}))
        .offset(1)
        .violationScale(ConicProgram.ViolationScale.ROW_BY_ROW)
        .build();
  }

  /** z = 4, at its upper bound. */
  static BoxProblem box() {
    return BoxProblem.builder()
        .matrix(ONE)
        .offset(-9)
        .bounds(new double[] {Double.NEGATIVE_INFINITY}, new double[] {4})
        .build();
  }
}
