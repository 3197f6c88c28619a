package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.Status;

class MatComplementarityTest extends FileFixture {
  private final MatBytes mat = new MatBytes(ByteOrder.LITTLE_ENDIAN);
  private final byte[] matrix = mat.dense("M", 2, 2, 1, 0, 0, 1);
  private final byte[] offset = mat.dense("q", 1, 2, 1, -3);

  private Path saveAll(byte[]... variables) throws IOException {
    return save("a.mat", mat.file(variables));
  }

  private static double[] solve(Path path, ReadOptions options) throws IOException {
    Solution solution = Solver.create().solve(ProblemFile.read(path, options).problem());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return solution.unknowns().x();
  }

  @Test
  void projectsOnTheOrthantOrOnTheStatedCones() throws IOException {
    Path path = saveAll(matrix, offset, mat.dense("c", 1, 1, Double.NaN));

    assertThat(solve(path, ReadOptions.defaults()))
        .containsExactly(new double[] {0, 3}, within(1e-5));
    assertThat(solve(path, ReadOptions.defaults().withCones("q2")))
        .containsExactly(new double[] {1, 1}, within(1e-5));
  }

  @Test
  void readsBoundsUnderEitherName() throws IOException {
    byte[] lower = mat.dense("l", 2, 1, Double.NEGATIVE_INFINITY, 0);
    byte[] upper = mat.dense("ub", 2, 1, Double.POSITIVE_INFINITY, 2);

    assertThat(solve(saveAll(matrix, offset, lower, upper), ReadOptions.defaults()))
        .containsExactly(new double[] {-1, 2}, within(1e-5));
    assertThat(solve(saveAll(matrix, offset, upper), ReadOptions.defaults()))
        .containsExactly(new double[] {0, 2}, within(1e-5));
  }

  @Test
  void refusesWhatDoesNotFit() throws IOException {
    assertRefused(saveAll(matrix), 0, "q is missing");
    assertRefused(saveAll(matrix, mat.dense("q", 1, 1, 1)), 0, "q has length 1, but M needs 2");
    assertRefused(saveAll(mat.dense("M", 1, 2, 1, 1), offset), 0, "must be square");
    assertRefused(saveAll(mat.complex("M", 1, 1, 1, 1), offset), 0, "M must be real");
    assertRefused(saveAll(matrix, mat.dense("q", 2, 1, 1, Double.NaN)), 0, "q(2,1) must be finite");
    assertRefused(saveAll(matrix, offset, mat.dense("l", 2, 1, 0, Double.NaN)), 0, "bounds[1]");
    assertRefused(saveAll(matrix, offset, mat.dense("hi", 2, 1, 1, 1)), 0, "hi looks like bounds");
    assertRefused(saveAll(matrix, offset, mat.dense("A", 1, 2, 1, 1)), 0, "linear constraints");
    assertRefused(saveAll(matrix, offset, mat.sizes("K", "q=2")), 0, "K is not read");
    assertThatThrownBy(
            () ->
                ProblemFile.read(
                    sample("smallest-eigenvalue.mat"), ReadOptions.defaults().withFree(1)))
        .hasMessageContaining("are its K");
  }
}
