package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mslcp.internal.matrix.Vectors;

class NonMonotoneTest {
  private static ComplementaritySolution solve(double[][] m, double... q) {
    return Solver.create()
        .solve(
            ComplementarityProblem.builder()
                .cones(Cone.nonnegative(q.length))
                .matrix(Matrix.dense(m))
                .offset(q)
                .build());
  }

  @Property(seed = "17")
  void solvesMonotoneProblemsWhoseRowsWereRescaled(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] m = Problems.monotone(10, 10, 1, random);
    double[] q = Problems.gaussian(10, random);
    assertThat(solve(m, q).notes()).isEmpty();
    for (int k = 0; k < q.length; k++) {
      Vectors.scale(Math.pow(10, k - 5), m[k], m[k]);
      q[k] *= Math.pow(10, k - 5);
    }
    ComplementaritySolution solution = solve(m, q);
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.notes()).singleElement().asString().startsWith("M is not monotone");
  }

  /** It is feasible, so it has no certificate, and yet it has no solution. */
  @Test
  void namesTheLikelyCauseOfAFailure() {
    ComplementaritySolution solution = solve(new double[][] {{0, 1}, {0, 1}}, -1, 1);
    assertThat(solution.status()).isIn(Status.STALLED, Status.NEARLY_SOLVED);
    assertThat(solution.notes())
        .singleElement()
        .asString()
        .contains("not monotone", "likely cause");
  }

  @Test
  void findsThatCauseInALargeMatrixToo() {
    double[][] m = new double[200][200];
    double[] q = new double[200];
    for (int k = 1; k < 200; k++) {
      m[k][k] = 1;
      q[k] = 1;
    }
    m[0][1] = 1;
    q[0] = -1;
    assertThat(solve(m, q).notes()).singleElement().asString().contains("likely cause");
  }
}
