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

  /** The limits that a program with coefficients of 1 or -1 puts on an unknown. */
  private static double[] interval(ConicProgram program, int unknown) {
    double[] limits = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    program
        .matrix()
        .forEachEntry(
            (row, column, value) -> {
              if (column != unknown) {
                return;
              }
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

    assertThat(interval(program(path), 0)).containsExactly(lower, upper);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      UP b x 4;              0;         4
      UP x 0;                0;         0
      UP x 2| UP x 2;        0;         2
      UP x 2| FX x 1;        1;         1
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

    assertThat(interval(program(path), 0)).containsExactly(lower, upper);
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
        "QMATRIX| x x 2| x y 2",
        "QUADOBJ| x x 3| x y 0.25| x x -1| y x 0.75",
        "QMATRIX| x x 1| x y 1| x x 1| y x 0.5| y x 0.5"
      })
  void readsEveryKindOfQuadraticSectionAsOneSymmetricMatrix(String section) throws IOException {
    assertThat(dense(program(save("a.qps", HEAD + section + "|ENDATA")).quadratic()))
        .isDeepEqualTo(new double[][] {{2, 1}, {1, 0}});
  }

  @Test
  void warnsThatTheTwoTrianglesOfQuadobjAreSummed() throws IOException {
    assertThat(warnings(HEAD + "QUADOBJ| x y 1| y x 1|ENDATA"))
        .matches("line 9: .* line 8, and the parts are summed; .* mirror image too");
  }

  @ParameterizedTest
  @CsvSource({
    "*SENSE:Maximize|, true, 'line 1: maximising, as the comment'",
    "* title|* sense: max |NAME|, true, line 2: maximising",
    "*SENSE:Maximize|OBJSENSE MIN|, false, line 1: ignored the comment",
    "*SENSE:Maximize|OBJSENSE MAX|, true, ''",
    "*SENSE:Minimize|, false, ''",
    "NAME|*SENSE:Maximize|, false, ''"
  })
  void takesTheSenseFromALeadingCommentUnlessASectionStatesIt(
      String top, boolean maximizes, String warning) throws IOException {
    String text = top + HEAD + "ENDATA";

    assertThat(program(save("a.mps", text)).maximizes()).isEqualTo(maximizes);
    assertThat(warnings(text)).startsWith(warning).hasLineCount(warning.isEmpty() ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({
    "BOUNDS| UP b z 4, 0, 4",
    "BOUNDS| LO z -2| UP z 4, -2, 4",
    "BOUNDS| MI b z| UP b z 4, -Infinity, 4",
    "BOUNDS| PL x| MI z 0| UP z 4, -Infinity, 4",
    "QUADOBJ| z z 1|BOUNDS| UP b z 4, 0, 4",
    "QMATRIX| x z 1| z x 1, 0, Infinity"
  })
  void addsAColumnThatIsFirstNamedAfterColumns(String sections, double lower, double upper)
      throws IOException {
    String text = "ROWS| N cost|COLUMNS| x cost 1|" + sections + "|ENDATA";
    ConicProgram program = program(save("a.mps", text));

    assertThat(program.linear()).containsExactly(1, 0);
    assertThat(interval(program, 1)).containsExactly(lower, upper);
    assertThat(warnings(text)).contains("not in COLUMNS, such as 'z'");
  }

  @Test
  void readsLazyRowsAsRows() throws IOException {
    String rest = "COLUMNS| x cost 1 a 2| x b 3 c 4|RHS| r a 5 b 6|ENDATA";
    ConicProgram plain = program(save("a.mps", "ROWS| N cost| G a| L b| E c|" + rest));
    ConicProgram lazy = program(save("a.mps", "ROWS| N cost| G a|LAZYCONS| L b| E2 c|" + rest));

    assertThat(lazy.cones()).isEqualTo(plain.cones());
    assertThat(dense(lazy.matrix())).isDeepEqualTo(dense(plain.matrix()));
    assertThat(offset(lazy)).containsExactly(offset(plain));
  }

  @Test
  void skipsLinesThatBeginWithADollarButKeepsNamesThatDo() throws IOException {
    String text =
        "$ a|$ b|$ c|$ d|$ e|$ f|$ g|ROWS|$ types| N cost|  $ more|COLUMNS|$x cost 9| $x cost 1|"
            + " $ cost of y| $ cost 2| y cost 3|ENDATA";

    assertThat(program(save("unnamed", text)).linear()).containsExactly(1, 2, 3);
  }

  @Test
  void warnsOfSectionsButNotOfRemarksAfterTheEnd() throws IOException {
    assertThat(warnings(HEAD + "ENDATA|NAME again|QUADOBJ| x x 2|ENDATA"))
        .startsWith("line 9: ignored QUADOBJ");
    assertThat(warnings(HEAD + "ENDATA|* ROWS|Written by hand|" + "x".repeat(9000))).isEmpty();
  }

  @Test
  void takesNoRemarkOnAHeaderForData() throws IOException {
    String text =
        "NAME E coli|ROWS of the model| N cost|COLUMNS $ x first| x cost 1|RHS cost| cost 2| cost 2|ENDATA";

    assertThat(program(save("a.mps", text)).constant()).isEqualTo(-2);
  }

  private String warnings(String text) throws IOException {
    return String.join("\n", ProblemFile.read(save("a.mps", text)).warnings());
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
      BOUNDS| UP b x 1| UP b 4|ENDATA;  9; the column 'b' is not declared
      RHS| b r 1| b r 2|ENDATA;         9; 'r' already has another value for RHS
      RHS| b cost 1 cost 2|ENDATA;      8; 'cost' already has another value for RHS
      RANGES| b r 1| b r 2|ENDATA;      9; another value for RANGES
      BOUNDS| UP b x 1| UP b x 2|ENDATA; 9; 'x' already has another value for UP
      BOUNDS| FX b x 1| FX b x 2|ENDATA; 9; another value for FX
      RHS|RHS r 5|ENDATA;               8; data follows the header RHS
      BOUNDS UP b x 4|ENDATA;           7; data follows the header BOUNDS
      ROWS G s|ENDATA;                  7; data follows the header ROWS
      QMATRIX r| x x 1|ENDATA;          7; the row 'r' takes QCMATRIX
      OBJSENSE| MAX| MIN|ENDATA;        9; the opposite sense
      OBJNAME cost|OBJNAME r|ENDATA;    8; already names the row 'cost'
      LAZYCONS| N s|ENDATA;             8; must be E, L or G
      BOUNDS| UP b x 1| LO b x 2|ENDATA; 9; infeasible as written
      RHS| b r 1| b r|ENDATA;           9; not declared
      RHS| b r 1e30|ENDATA;             8; infinite side
      QUADOBJ|QMATRIX|ENDATA;           8; already has a quadratic section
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
