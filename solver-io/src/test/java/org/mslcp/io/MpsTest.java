package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;

class MpsTest extends FileFixture {
  private static final String HEAD = "ROWS| N cost| G r|COLUMNS| x cost 1 r 1| y r 1|";

  /** The limits that a program with one unknown, and coefficients of 1 or -1, puts on it. */
  private static double[] interval(ConicProgram program) {
    double[] limits = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    program
        .matrix()
        .forEachEntry(
            (row, column, value) -> {
              double limit = 0.0 - program.offset().get(row, 0) / value;
              limits[value > 0 ? 0 : 1] = limit;
              if (program.cones().get(0).kind() == Cone.Kind.ZERO) {
                limits[1] = limit;
              }
            });
    return limits;
  }

  @ParameterizedTest
  @CsvSource({
    "G, -2, 5, 7",
    "L, 2, 3, 5",
    "E, 2, 5, 7",
    "E, -2, 3, 5",
    "G, 0, 5, 5",
    "L, 1e30, -Infinity, 5"
  })
  void widensARowByItsRange(String type, String range, double lower, double upper)
      throws IOException {
    Path path =
        save(
            "a.mps",
            "ROWS| "
                + type
                + " r|COLUMNS| x r 1|RHS| r 5|RANGES| set r "
                + range
                + "|BOUNDS| FR x|ENDATA");

    assertThat(interval(program(path))).containsExactly(lower, upper);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      UP b x 4;              0;         4
      UP x 0;                0;         0
      UP b x -4;             -Infinity; -4
      UP b x -4| LO b x -9;  -9;        -4
      FX b x 2.5D0;          2.5;       2.5
      UP b x 3| MI b x;      -Infinity; 3
      UP x 3| PL x 0;        0;         Infinity
      FR b x 0;              -Infinity; Infinity
      LO b x -1e20| UP b x Inf; -Infinity; Infinity
      UP b x 3| UP c x 1;    0;         3
      """)
  void appliesBounds(String bounds, double lower, double upper) throws IOException {
    Path path = save("a.mps", "ROWS| N cost|COLUMNS| x cost 1|BOUNDS| " + bounds + "|ENDATA");

    assertThat(interval(program(path))).containsExactly(lower, upper);
  }

  @Test
  void readsTheNamedObjectiveAndTheFirstSetAndSumsRepeats() throws IOException {
    ProblemFile file =
        ProblemFile.read(
            save(
                "a.mps",
                """
        NAME with words
        OBJSENSE MAXIMIZE
        OBJNAME
          second
        ROWS
         N first
         N second $ a remark
         L $cap
        COLUMNS
         x first 9 second 2
         x $cap 1 $ a remark of many words, more than a line has fields
         x $cap 2
        RHS
         RHS second 100 $cap 6
         other $cap 7
        ENDATA"""));
    ConicProgram program = (ConicProgram) file.problem();

    assertThat(program.maximizes()).isTrue();
    assertThat(program.linear()).containsExactly(2);
    assertThat(program.constant()).isEqualTo(-100);
    assertThat(dense(program.matrix())).isDeepEqualTo(new double[][] {{1}, {-3}});
    assertThat(offset(program)).containsExactly(0, 6);
    assertThat(file.warnings()).hasSize(2);
  }

  @Test
  void fallsBackToFixedFieldsForNamesWithSpaces() throws IOException {
    String text =
        """
        ROWS
         N  MY COST
         E  ROW 1
        COLUMNS
            COL 1     MY COST             2.   ROW 1               4.
        RHS
                      ROW 1               8.   $ a remark that runs across the fields
        ENDATA
        """;
    ConicProgram program = program(save("a.mps", text));

    assertThat(program.cones()).containsExactly(Cone.zero(1), Cone.nonnegative(1));
    assertThat(dense(program.matrix())).isDeepEqualTo(new double[][] {{4}, {1}});
    assertThat(offset(program)).containsExactly(-8, 0);
    assertRefused(save("b.mps", text.replace("8.", "8x")), 7, "'8x'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "QUADOBJ| x x 2| x y 1",
        "QUADOBJ| y x 1| x x 2",
        "QSECTION cost| x x 2 y 1",
        "QMATRIX| x x 2| x y 1| y x 1",
        "QMATRIX| x x 2| x y 2"
      })
  void readsEveryKindOfQuadraticSectionAsOneSymmetricMatrix(String section) throws IOException {
    assertThat(dense(program(save("a.qps", HEAD + section + "|ENDATA")).quadratic()))
        .isDeepEqualTo(new double[][] {{2, 1}, {1, 0}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      " z nowhere 1|ENDATA";            7; the row 'nowhere' is not declared
      " z r nan|ENDATA";                7; finite number
      " m 'MARKER' 'INTORG'| z r 1";    8; 'z' is an integer column
      BOUNDS| BV b x|ENDATA;            8; binary
      BOUNDS| SC b x 1|ENDATA;          8; semicontinuous
      BOUNDS| UP b z 1|ENDATA;          8; the column 'z' is not declared
      BOUNDS| UP b x 1| LO b x 2|ENDATA; 9; infeasible as written
      RHS| b r 1| b r|ENDATA;           9; not declared
      RHS| b r 1e30|ENDATA;             8; infinite side
      QUADOBJ| x y 1| y x 1|ENDATA;     9; repeats the position
      QSECTION r|ENDATA;                7; quadratic constraints
      QCMATRIX r|ENDATA;                7; QCMATRIX
      SOS|ENDATA;                       7; SOS
      NOVEL|ENDATA;                     7; unknown section 'NOVEL'
      ROWS| L r|ENDATA;                 8; declared twice
      OBJNAME r|ENDATA;                 7; no row of type N
      RHS| b r 1;                       8; cut off
      """)
  void refusesBadInputAtItsLine(String text, long line, String cause) throws IOException {
    assertRefused(save("a.mps", HEAD + text), line, cause);
  }
}
