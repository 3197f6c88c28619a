package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;

class MatrixMarketTest extends FileFixture {
  private static final String DENSE = "matrix array real general|2 2|1|2|3|4";
  private static final String PAIR = "matrix array real general|2 1|5|6";

  private ComplementarityProblem read(String matrix, String q, ReadOptions options)
      throws IOException {
    Path offset = save("q.mtx", "%%MatrixMarket " + q);
    return (ComplementarityProblem)
        ProblemFile.read(save("m.mtx", "%%MatrixMarket " + matrix), options.withOffset(offset))
            .problem();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      matrix array real general|% note||2 2|1|2|3|4;                   [[1.0, 3.0], [2.0, 4.0]]
      MATRIX Array Double Symmetric|2 2|1 2|3;                         [[1.0, 2.0], [2.0, 3.0]]
      matrix array integer skew-symmetric|2 2|7;                       [[0.0, -7.0], [7.0, 0.0]]
      matrix coordinate real general|2 2 3|1 2 1||% note|1 2 2|2 2 5;  [[0.0, 3.0], [0.0, 5.0]]
      matrix coordinate pattern symmetric|2 2 2|1 1|2 1;               [[1.0, 1.0], [1.0, 0.0]]
      matrix coordinate real skew-symmetric|2 2 1|1 2 3;               [[0.0, 3.0], [-3.0, 0.0]]
      matrix coordinate complex hermitian|2 2 1|2 1 3 0;               [[0.0, 3.0], [3.0, 0.0]]
      """)
  void readsEveryLayoutFieldAndSymmetry(String matrix, String expected) throws IOException {
    ComplementarityProblem problem = read(matrix, PAIR, ReadOptions.defaults());

    assertThat(Arrays.deepToString(dense(problem.matrix()))).isEqualTo(expected);
    assertThat(problem.cones()).containsExactly(Cone.nonnegative(2));
  }

  @ParameterizedTest
  @CsvSource({
    "matrix array real general|1 2|0|6", "matrix coordinate real general|2 1 1|2 1 6",
    "vector array real general|2|0|6", "vector coordinate real general|2 1|2 6"
  })
  void takesQInAnyFormOfVector(String q) throws IOException {
    assertThat(read(DENSE, q, ReadOptions.defaults()).offset()).containsExactly(0, 6);
  }

  @Test
  void takesConesOfEveryLetterAndFreeUnknowns() throws IOException {
    ComplementarityProblem problem =
        read(
            "matrix coordinate real general|82 82 0",
            "matrix coordinate real general|82 1 0",
            ReadOptions.defaults().withCones("l4, Q3x2,r3,s2,h2,k2,a,a3x1,s9x0").withFree(2));

    assertThat(problem.cones())
        .containsExactly(
            Cone.nonnegative(4),
            Cone.secondOrder(3),
            Cone.secondOrder(3),
            Cone.rotatedSecondOrder(3),
            Cone.psd(2),
            Cone.hermitian(2),
            Cone.quaternion(2),
            Cone.albert(),
            Cone.albert());
    assertThat(problem.free()).isEqualTo(2);
    assertThat(read(DENSE, PAIR, ReadOptions.defaults().withFree(1)).cones())
        .containsExactly(Cone.nonnegative(1));
    assertThat(
            read(DENSE, PAIR, ReadOptions.defaults().withCones(List.of(Cone.secondOrder(2))))
                .cones())
        .containsExactly(Cone.secondOrder(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      tensor array real general|2 2;                        1; 'tensor' is none of matrix, vector
      matrix array pattern general|2 2;                     1; needs the format coordinate
      matrix array real general|% only a note;              2; ends before the sizes
      matrix array real general|2 1|1|2;                    2; M is 2 x 1, but it must be square
      matrix array real general|2000000000 2000000000|1;    3; ends before the entry (2,1)
      matrix array real general|2 2|1|2|3|4|5;              7; more data follows the 4 entries
      matrix array real symmetric|2 3;                      2; must be square
      matrix coordinate real general|2 2 2000000000|1 1 1;  3; after 1 of its 2000000000 entries
      matrix coordinate real general|2 2 1|0 1 1;           3; the row 0 is out of range
      matrix coordinate real general|2 2 1|1 1 nan;         3; must be a finite number
      matrix coordinate real general|2 2 1|1 1 1 1;         3; unexpected
      matrix coordinate complex general|2 2 1|1 1 1 1;      3; must be real
      matrix coordinate real symmetric|2 2 2|2 1 1|1 2 1;   4; stores one triangle
      matrix coordinate real skew-symmetric|2 2 1|1 1 1;    3; diagonal
      """)
  void refusesABadMatrixAtItsLine(String matrix, long line, String cause) {
    assertThatThrownBy(() -> read(matrix, PAIR, ReadOptions.defaults()))
        .hasMessageStartingWith(folder.resolve("m.mtx") + ", line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void blamesTheFileOfQForItsFaults() {
    ReadOptions plain = ReadOptions.defaults();
    String q = folder.resolve("q.mtx").toString();
    assertThatThrownBy(() -> read(DENSE, DENSE, plain))
        .hasMessage(q + ", line 2: q is 2 x 2, but M needs a vector of length 2");
    assertThatThrownBy(
            () -> read(DENSE, "vector coordinate real general|2 2|1 1e308|1 1e308", plain))
        .hasMessageStartingWith(q)
        .hasMessageContaining("q(1) is not finite");
    assertThatThrownBy(
            () ->
                read(
                    "matrix coordinate real general|2000000000 2000000000 0",
                    "matrix coordinate real general|2000000000 1 0",
                    plain))
        .hasMessageContaining("unknowns are too many");
    assertThatThrownBy(
            () ->
                ProblemFile.read(
                    sample("projection-m.mtx"), plain.withOffset(folder.resolve("absent"))))
        .hasMessageStartingWith(folder.resolve("absent") + ": no such file");
  }

  @Test
  void refusesOptionsThatAreMissingOrDoNotFit() {
    ReadOptions plain = ReadOptions.defaults();
    assertRefused(sample("projection-m.mtx"), 0, "--q");
    assertThatThrownBy(() -> read(DENSE, PAIR, plain.withCones("q2x1000000000")))
        .hasMessageContaining("M is 2 x 2, but the cones have 2000000000 coordinates");
    assertThatThrownBy(() -> read(DENSE, PAIR, plain.withFree(3)))
        .hasMessageContaining("3 unknowns are to be free");
    assertThatThrownBy(() -> ProblemFile.read(sample("max-cut.dat-s"), plain.withFree(1)))
        .hasMessageContaining("can be stated only for");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      l4,,s2;            '' is no cone
      z3;                'z3' is no cone
      q;                 the size is missing
      r1;                must be at least 2
      a4;                always 3
      l99999999999;      exceeds the limit
      s1000x1000000;     exceeds the limit
      """,
      quoteCharacter = '"')
  void refusesAMalformedListOfCones(String list, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReadOptions.defaults().withCones(list))
        .withMessageStartingWith("cones: ")
        .withMessageContaining(cause);
  }
}
