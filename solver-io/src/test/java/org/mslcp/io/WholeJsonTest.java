package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.ContactProblem;
import org.mslcp.FrictionLaw;
import org.mslcp.Matrix;
import org.mslcp.Problem;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.Verifier;

/** Programs and contact problems in JSON of version 2. */
class WholeJsonTest extends FileFixture {
  private ProblemFile replay(Problem problem) throws IOException {
    Path path = folder.resolve("saved.mslcp.gz");
    assertThat(ProblemWriter.of(problem).write(path)).isEmpty();
    return ProblemFile.read(path);
  }

  private void assertSolvesAlike(Problem problem) throws IOException {
    ProblemFile file = replay(problem);
    Solution solution = Solver.create().solve(file.problem());
    Path answer = folder.resolve("answer.json");
    SolutionFile.target(file, answer).write(solution);

    assertThat(file.problem()).hasSameClassAs(problem);
    assertThat(solution.unknowns().x()).isEqualTo(Solver.create().solve(problem).unknowns().x());
    assertThat(SolutionFile.read(file, answer).verify(Verifier.create()).holds()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "max-cut.dat-s",
        "portfolio.qps",
        "nearest-point.cbf",
        "smallest-eigenvalue.mat",
        "sliding-block.hdf5",
        "sticking-block.hdf5",
        "mixed-cones.json",
        "bounded.json"
      })
  void everySampleComesBackAsItWas(String name) throws IOException {
    Problem problem = ProblemFile.read(sample(name)).problem();

    assertSolvesAlike(
        problem instanceof ContactProblem contact ? contact.withLaw(FrictionLaw.COULOMB) : problem);
  }

  @Test
  void holdsAQuadraticObjectiveWithAnyConesAndAFactoredMatrix() throws IOException {
    Matrix factor = Matrix.dense(new double[][] {{1, 0}, {0.5, 1}, {0, 2}, {3, 1}});
    Matrix identity = Matrix.dense(new double[][] {{1, 0}, {0, 1}});
    Matrix outer =
        Matrix.sparse(
            5,
            6,
            new int[] {0, 1, 2, 3, 4},
            new int[] {2, 3, 4, 5, 0},
            new double[] {1, 1, 1, 1, 1});

    assertSolvesAlike(
        ConicProgram.builder()
            .maximize(1, 4)
            .constant(3)
            .quadratic(Matrix.dense(new double[][] {{-1, 0}, {0, -2}}))
            .cones(Cone.hermitian(2), Cone.zero(1))
            .matrix(Matrix.factored(outer, List.of(new Matrix.Product(factor, identity))))
            .offset(1, 0, 0, 1, -0.5)
            .build());
  }

  @Test
  void holdsASparseCone() throws IOException {
    Cone cone = Cone.sparsePsd(3, new int[] {1, 2}, new int[] {0, 1});

    assertSolvesAlike(
        ConicProgram.builder()
            .minimize(1)
            .cones(cone)
            .matrix(Matrix.dense(new double[][] {{1}, {0}, {1}, {0}, {1}}))
            .offset(0, 1, 0, 1, 0)
            .build());
  }

  @Test
  void versionOneIsWrittenWhereverItWas() throws IOException {
    ProblemWriter.of(ProblemFile.read(sample("portfolio.qps"))).write(folder.resolve("a.json"));
    ProblemWriter.of(ProblemFile.read(sample("bounded.json"))).write(folder.resolve("b.mslcp"));

    assertThat(folder.resolve("a.json")).content().contains("\"version\":1");
    assertThat(folder.resolve("b.mslcp")).content().contains("\"version\":1");
  }

  @Test
  void versionOneStillIgnoresTheNewKeys() throws IOException {
    String text =
        "{`program`:{`c`:[[{}]]},`contact`:`x`,`format`:`mslcp`,`version`:1,`cones`:[],`free`:1,`M`:[[1]],`q`:[1]}";

    assertThat(ProblemFile.read(save("a.json", text.replace('`', '"'))).warnings()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          `program`:{`sense`:`up`};                                            1; must be 'minimize' or 'maximize'
          |`program`:{`cones`:[]};                                             2; the program has no "c"
          `program`:{`c`:[1],`cones`:[{`type`:`zero`,`size`:1}],|`A`:[[1,2]]}; 2; A is 1 x 2, but there are 1 rows and 1 columns
          `program`:{`c`:[1,1],`P`:[[1,2],[0,1]]};                             1; quadratic: is not symmetric
          `program`:{`c`:[1],`cones`:[{`type`:`zero`,`size`:1,`count`:2e9}]};  1; cones are too many
          `contact`:{`W`:[[1]],`q`:[1],`f`:[1]};                               1; both the local and the global form
          `contact`:{`W`:[[1]],`q`:[1],`mu`:[-1]};                             1; mu[0]: -1.0 is negative
          `program`:{`c`:[1]},`lower`:[0];                                     0; has program and lower
          `cones`:[],`program`:{`c`:[1]};                                      0; has program and cones
          `contact`:{},`M`:[];                                                 0; has contact and M
          """)
  void namesWhatIsWrong(String members, int line, String cause) throws IOException {
    String text = "{`format`:`mslcp`,`version`:2," + members + "}";

    assertRefused(save("a.mslcp", text.replace('`', '"')), line, cause);
  }
}
