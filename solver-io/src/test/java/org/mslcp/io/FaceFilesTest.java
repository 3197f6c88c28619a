package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.Status;
import org.mslcp.Verifier;

/** Solution files of programs without an interior. */
class FaceFilesTest extends FileFixture {
  private static ProblemFile ladder() throws IOException {
    return ProblemFile.read(sample("version-3/ladder.dat-s"));
  }

  private Path solved(ProblemFile file, String name, Status expected) throws IOException {
    Solution solution = Solver.create().solve(file.problem());
    assertThat(file.status(solution)).isEqualTo(expected);
    SolutionFile.target(file, folder.resolve(name)).write(solution);
    return folder.resolve(name);
  }

  private static SolutionCheck verify(ProblemFile file, Path path) throws IOException {
    return SolutionFile.read(file, path).verify(Verifier.create());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.json", "a.mat"})
  void aFaceIsWrittenAndVerified(String name) throws IOException {
    Path path = solved(ladder(), name, Status.SOLVED);

    assertThat(SolutionFile.read(ladder(), path).unknowns().face().orElseThrow().columns())
        .isEqualTo(4);
    assertThat(verify(ladder(), path).holds()).isTrue();
  }

  @Test
  void aFaceTakesVersionThreeWhoseFilesKeepOpening() throws IOException {
    JsonNode json = new ObjectMapper().readTree(solved(ladder(), "a.json", Status.SOLVED).toFile());

    assertThat(json.get("version").asInt()).isEqualTo(3);
    assertThat(json.at("/face/1").toString()).isEqualTo("{\"indices\":[1],\"values\":[1.0]}");
    assertThat(verify(ladder(), sample("version-3/ladder.solution.json")).holds()).isTrue();
  }

  @Test
  void aZeroCornerInCbfIsInfeasibleByAnOrdinaryRay() throws IOException {
    ProblemFile file =
        ProblemFile.read(
            save(
                "a.cbf",
                "VER|3|OBJSENSE|MIN|PSDVAR|1|2|CON|2 1|L= 2|OBJFCOORD|1|0 1 1 1|FCOORD|2|0 0 0 0 1|1 0 1 0 0.5|BCOORD|1|1 -1|"));
    Path path = solved(file, "a.json", Status.INFEASIBLE);
    JsonNode json = new ObjectMapper().readTree(path.toFile());

    assertThat(json.get("version").asInt()).isOne();
    assertThat(json.has("face")).isFalse();
    assertThat(verify(file, path).holds()).isTrue();
  }

  private Path withFace(int version, String face) throws IOException {
    String text =
        "{'format': 'mslcp-solution', 'version': %d, 'status': 'solved', 'x': [0, 0, 0, 0, 3],|"
            + "'Y': [[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]],|'face': %s}";
    return save("b.json", text.formatted(version, face).replace('\'', '"'));
  }

  @Test
  void namesTheStepThatProvesNothing() throws IOException {
    SolutionCheck check =
        verify(
            ladder(),
            withFace(
                3, "[{'indices': [0], 'values': [2]}, {'indices': [0, 2], 'values': [1, 1]}]"));

    assertThat(check.holds()).isFalse();
    assertThat(check.worstPlace()).contains("step 2 of the face");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "2; [{'indices': [0], 'values': [1]}]; a face needs version 3",
        "3; [1, 2]; face must be a list of steps",
        "3; [{'indices': [0]}]; a step of face needs",
        "3; [{'indices': [0, 1], 'values': [1]}]; a step of face must have as many indices as values",
        "3; [{'indices': [5], 'values': [1]}]; no whole number from 0 to 4",
        "3; [{'indices': [0.5], 'values': [1]}]; no whole number from 0 to 4"
      })
  void refusesAMalformedFaceAtItsLine(int version, String face, String cause) throws IOException {
    Path path = withFace(version, face);

    assertThatThrownBy(() -> SolutionFile.read(ladder(), path))
        .isInstanceOfSatisfying(
            ProblemFileException.class, fault -> assertThat(fault.line().orElse(0)).isEqualTo(3))
        .hasMessageContaining(cause);
  }
}
