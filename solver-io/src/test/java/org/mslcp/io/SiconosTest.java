package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;

class SiconosTest extends FileFixture {
  private ComplementarityProblem read(String text, Format format) throws IOException {
    return (ComplementarityProblem) ProblemFile.read(save("a.dat", text), format).problem();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3|0|3|3|3 3|1 2 0|3 4 0|5 6 7|-1 -2 -3|The solution is: 1 2",
        "3|1|3|3|3|2|2|2 3|2 3|3|3|0 2 3|0 1 1|0|1 2 3 4|1|5 6|2|7|-1 -2 -3"
      })
  void readsAnLcpByColumnsWhetherDenseOrInBlocks(String text) throws IOException {
    ComplementarityProblem problem = read(text, Format.SICONOS_LCP);

    assertThat(problem.cones()).containsExactly(Cone.nonnegative(3));
    assertThat(dense(problem.matrix()))
        .isDeepEqualTo(new double[][] {{1, 3, 5}, {2, 4, 6}, {0, 0, 7}});
    assertThat(problem.offset()).containsExactly(-1, -2, -3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 0 1 2|0 1 3|0 1|0 3 3 3 3|1 4 7|2 5 8|3 6 9|10 11 12",
        "0 1 1 2|1|5 6|8 9|2 3|4|7|10|11 12",
        "1 0 1 2|0 1 2 3|1 0 1|0 3 3 3 3|5 2 8|4 1 7|6 3 9|11 10 12"
      })
  void movesTheEquationsOfAnMlcpToTheEndInEveryLayout(String text) throws IOException {
    ComplementarityProblem problem = read(text, Format.SICONOS_MLCP);

    assertThat(problem.free()).isEqualTo(1);
    assertThat(dense(problem.matrix()))
        .isDeepEqualTo(new double[][] {{5, 6, 4}, {8, 9, 7}, {2, 3, 1}});
    assertThat(problem.offset()).containsExactly(11, 12, 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      SICONOS_LCP;  1|0|1 1|1 1|2;                           5; ends before an entry of q
      SICONOS_LCP;  1|2|1 1;                                 2; sparse storage 2
      SICONOS_LCP;  2|0|2 2|2 1;                             4; M is 2 x 1, but there are 2
      SICONOS_LCP;  2000000000|1|2000000000 2000000000|0|1;  5; ends before an entry of q
      SICONOS_LCP;  2|1|2 2|1|2 1|2;                         6; 2 block rows are declared
      SICONOS_LCP;  1|1|1 1|1|1 1|1|1|2 1|0 1|1;             10; the block column 1 is out of range
      SICONOS_MLCP; 0 0|1 1;                                 1; both flags are 0
      SICONOS_MLCP; 1 1 1 1|0 1 2|0 1|0|3|2;                 6; M is 3 x 2
      SICONOS_MLCP; 1 0 1 1|0 1 1;                           2; the block boundary 1 is out of range
      SICONOS_MLCP; 1 0 1 1|0 1 2|1 1;                       3; the blocks hold 0 equations
      SICONOS_MLCP; 0 1|2000000000 1;                        2; out of range
      SICONOS_MLCP; 0 1|1000000000 1000000000|1;             3; ends before an entry of A
      """)
  void refusesBadInputAtItsLine(Format format, String text, long line, String cause) {
    assertThatThrownBy(() -> read(text, format))
        .hasMessageContaining(", line " + line + ": ")
        .hasMessageContaining(cause);
  }
}
