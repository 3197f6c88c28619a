package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.Status;
import org.mslcp.Verifier;

class ComplexSedumiTest extends FileFixture {
  private final MatBytes mat = new MatBytes(ByteOrder.LITTLE_ENDIAN);

  /** Solves, checks that the answer verifies in both formats, and returns it. */
  private JsonNode solve(byte[]... variables) throws IOException {
    ProblemFile file = ProblemFile.read(save("a.mat", mat.file(variables)));
    Solution solution = Solver.create().solve(file.problem());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    for (String name : new String[] {"b.json", "b.mat"}) {
      SolutionFile.target(file, folder.resolve(name)).write(solution);
      assertThat(SolutionFile.read(file, folder.resolve(name)).verify(Verifier.create()).holds())
          .isTrue();
    }
    return new ObjectMapper().readTree(folder.resolve("b.json").toFile());
  }

  private void assertHas(JsonNode answer, String key, double... expected) {
    assertThat(new ObjectMapper().convertValue(answer.get(key), double[].class))
        .as(key)
        .containsExactly(expected, within(1e-5));
  }

  /** C = [2, -i; i, 2] has the least eigenvalue 1, for the vector (1, -i). */
  @ParameterizedTest
  @ValueSource(strings = {"s=2 scomplex=1", "z=2"})
  void findsTheLeastEigenvalueOfAHermitianMatrix(String cones) throws IOException {
    JsonNode answer =
        solve(
            mat.dense("A", 1, 4, 1, 0, 0, 1),
            mat.dense("b", 1, 1, 1),
            mat.complex("c", 4, 1, 2, 0, 0, 1, 0, -1, 2, 0),
            mat.sizes("K", cones));

    assertHas(answer, "y", 1);
    assertHas(answer, "x", 0.5, 0, 0, 0.5);
    assertHas(answer, "xImag", 0, -0.5, 0.5, 0);
  }

  /** Minimise t with (1 + i)w = -1 + 7i and |w| <= t, so that w = 3 + 4i. */
  @ParameterizedTest
  @ValueSource(strings = {"A", "At", "sparse At"})
  void enforcesAComplexEquationOnAComplexEntryOfACone(String form) throws IOException {
    byte[] matrix =
        switch (form) {
          case "A" -> mat.complex("A", 1, 2, 0, 0, 1, 1);
          case "At" -> mat.complex("At", 2, 1, 0, 0, 1, -1);
          default ->
              mat.array(
                  "At",
                  0x805,
                  2,
                  1,
                  mat.numbers(MatBytes.INT32, 1),
                  mat.numbers(MatBytes.INT32, 0, 1),
                  mat.numbers(MatBytes.DOUBLE, 1),
                  mat.numbers(MatBytes.DOUBLE, -1));
        };
    JsonNode answer =
        solve(
            matrix,
            mat.complex("b", 1, 1, -1, 7),
            mat.dense("c", 2, 1, 1, 0),
            mat.sizes("K", "q=2 xcomplex=2 ycomplex=1"));

    assertHas(answer, "x", 5, 3);
    assertHas(answer, "xImag", 0, 4);
    assertHas(answer, "y", -0.1);
    assertHas(answer, "yImag", 0.7);
  }

  @Test
  void leavesTheImaginaryPartOfANonnegativeEntryFree() throws IOException {
    JsonNode answer =
        solve(
            mat.dense("A", 1, 2, 1, 1),
            mat.complex("b", 1, 1, 2, -3),
            mat.dense("c", 2, 1, 1, 2),
            mat.sizes("K", "l=2 xcomplex=1 ycomplex=1"));

    assertHas(answer, "x", 2, 0);
    assertHas(answer, "xImag", -3, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scomplex=2", "xcomplex=1", "ycomplex=2", "ycomplex=-1"})
  void refusesAnIndexOutOfRange(String field) throws IOException {
    byte[] file =
        mat.file(
            mat.dense("A", 1, 1, 1),
            mat.dense("b", 1, 1, 1),
            mat.dense("c", 1, 1, 1),
            mat.sizes("K", "s=1 " + field));

    assertRefused(save("a.mat", file), 0, "K." + field.replace("=", " lists "));
  }
}
