package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;

class SdpaTest extends FileFixture {
  @Test
  void mapsEitherTriangleToScaledRowsAndNegatesTheConstant() throws IOException {
    ConicProgram program =
        program(
            save(
                "a.dat-s",
                """
        "a title
        2=mdim
        2 blocks
        (-1, 2) = sizes
        {+1.,
        -.5e+01}
        0 1 1 1 3
        * a remark
        0 2 1 2 -2
        1 2 2 1 4 * another
        1 2 1 1 0
        2 2 2 2 1D1"""));

    assertThat(program.cones()).containsExactly(Cone.nonnegative(1), Cone.psd(2));
    assertThat(program.linear()).containsExactly(1, -5);
    assertThat(offset(program)).containsExactly(-3, 0, 2 * ROOT_TWO, 0);
    assertThat(dense(program.matrix()))
        .isDeepEqualTo(new double[][] {{0, 0}, {0, 0}, {4 * ROOT_TWO, 0}, {0, 10}});
    assertThat(program.matrix().entryCount()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "2.000001", "0"})
  void takesTheUpperTriangleOfADenseBlock(String below) throws IOException {
    ConicProgram program = program(save("a.dat", "1|2|2 -2|7 1 2|" + below + " 3 4 5|1 0 0 1 0 6"));

    assertThat(offset(program)).containsExactly(-1, -2 * ROOT_TWO, -3, -4, -5);
    assertThat(dense(program.matrix())).isDeepEqualTo(new double[][] {{1}, {0}, {1}, {0}, {6}});
  }

  @Test
  void keepsAHugeBlockSparse() throws IOException {
    ConicProgram program = program(save("a.dat-s", "1|1|-1900000000|1|0 1 7 7 1|1 1 7 7 1"));

    assertThat(program.offset().rows()).isEqualTo(1_900_000_000);
    assertThat(program.offset().get(6, 0)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      dat-s; 1|1|2|1|1 1 1 2 0|0 1 1 1 1|1 1 2 1 5; 7; repeats the position given on line 5
      dat-s; 1|1|2|1|1 1 1 3 1;     5; the column 3 is out of range
      dat-s; 1|1|2|1|2 1 1 1 1;     5; the matrix number 2 is out of range
      dat-s; 1|1|2|1|1 2 1 1 1;     5; the block number 2 is out of range
      dat-s; 1|1|-2|1|1 1 1 2 1;    5; off its diagonal
      dat-s; 1|1|2|1|1 1 1 1 NaN;   5; finite number
      dat-s; 1|1|2|1|1 1 1.5 1 1;   5; whole number
      dat-s; 1|1|2|1|1 1 1;         5; ends before the column
      dat-s; 1|1|2|1|1 1 1 1 1,5;   5; unexpected '5'
      dat-s; 1|1|2|1 2|1 1 1 1 1;   4; c has more than
      dat-s; 1|1|2|1|*INTEGER|*1;   5; integer unknowns
      dat-s; 1|1|2|1|1 1 1 1 1|*INTEGERS*|*1;   6; integer unknowns
      dat-s; 1|1|2|1|1 1 1 1 1|*RANK1|*1;       6; rank constraints
      dat-s; 1|1|2|1|1 1 1 1 1|* binaries||* 1; 6; begins a section
      dat-s; 1|1|2|1|*SOS1*|*1|1 1 1 1 1;       5; begins a section
      dat-s; 5|1|2 1 1 1 1 1|0 1 1 1 1|1 1 1 1 1; 3; a number follows the sizes
      dat-s; 1|1 2|2|1|1 1 1 1 1;   2; a number follows the sizes
      dat;   1|1|2|1|1 0|2 3|1 0|0 1; 6; block 1 of matrix 0 is not symmetric
      dat-s; 1|1|0|1;               3; size 0
      dat-s; 1|1|40000|1;           3; exceeds the limit of 32000
      dat-s; 1|2|-2000000000 -1|1;  3; exceeds the limit
      dat-s; 2000000000|1|2|1;      4; cut off
      dat-s; 1|2000000000|2;        3; cut off
      dat;   1|1|30000|1|1 2 3;     5; cut off
      dat;   1|1|1|1|1 2 3;         5; data follows the last matrix
      """)
  void refusesBadInputAtItsLine(String extension, String text, long line, String cause)
      throws IOException {
    assertRefused(save("a." + extension, text), line, cause);
  }

  @Test
  void takesNoRemarkForASection() throws IOException {
    String text =
        "*INTEGER relaxed|1|1|1|1|* integer data|*old|*0 1 1 1 7|*F0|0 1 1 1 2|*1|1 1 1 1 1";

    assertThat(offset(program(save("a.dat-s", text)))).containsExactly(-2);
  }
}
