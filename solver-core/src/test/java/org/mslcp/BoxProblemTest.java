package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.internal.matrix.Vectors;

class BoxProblemTest {
  private static final double FAR = Double.POSITIVE_INFINITY;

  private static BoxProblem box(double[][] m, double[] q, double[] lower, double[] upper) {
    return BoxProblem.builder().matrix(Matrix.dense(m)).offset(q).bounds(lower, upper).build();
  }

  @Property(seed = "11")
  void findsAPlantedSolutionUnderEveryKindOfBound(@ForAll long seed, @ForAll boolean polish) {
    Random random = new Random(seed);
    int size = 12;
    double[][] m = Problems.monotone(size, 3 * size, 0.5, random);
    double[] z = Problems.gaussian(size, random);
    double[] w = new double[size];
    double[] lower = new double[size];
    double[] upper = new double[size];
    double[] gaps = {0, 0, 1, 1e3, 1e15, FAR};
    for (int k = 0; k < size; k++) {
      lower[k] = z[k] - gaps[random.nextInt(gaps.length)];
      upper[k] = z[k] + gaps[random.nextInt(gaps.length)];
      w[k] = lower[k] == z[k] ? 1 : upper[k] == z[k] ? -1 : 0;
    }
    double[] q = w.clone();
    Vectors.addScaled(-1, Matrix.dense(m).multiply(z), q);
    BoxSolution solution =
        Solver.create(Settings.defaults().withPolishing(polish)).solve(box(m, q, lower, upper));
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.z()).containsExactly(z, within(polish ? 1e-11 : 1e-4));
    assertThat(solution.w()).containsExactly(w, within(polish ? 1e-11 : 1e-4));
    for (int k = 0; polish && k < size; k++) {
      assertThat(w[k] == 0 ? solution.w()[k] : solution.z()[k] - z[k]).isEqualTo(0, within(0.0));
    }
  }

  @Test
  void provesThatNoSolutionExistsWithAnUnboundedDirection() {
    BoxSolution solution =
        Solver.create()
            .solve(
                box(
                    new double[][] {{0}},
                    new double[] {1},
                    new double[] {-1e20},
                    new double[] {3}));
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.z()[0]).isNegative();
  }

  @Test
  void startsFromAnEarlierAnswer() {
    BoxProblem problem =
        box(
            new double[][] {{2, 1}, {-1, 2}},
            new double[] {-9, 1},
            new double[] {0, -FAR},
            new double[] {1, 5});
    BoxSolution cold = Solver.create().solve(problem);
    BoxSolution warm = Solver.create().solve(problem, cold.unknowns());
    assertThat(warm.z()).containsExactly(new double[] {1, 0}, within(1e-5));
    assertThat(warm.iterations()).isLessThan(cold.iterations() / 2);
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "NaN, 1", "Infinity, Infinity", "-1e30, -1e20"})
  void refusesBoundsThatHoldNoNumber(double lower, double upper) {
    assertThatThrownBy(
            () -> BoxProblem.builder().bounds(new double[] {0, lower}, new double[] {0, upper}))
        .hasMessageStartingWith("bounds[1]: no number lies");
  }
}
