package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Solver;
import org.mslcp.Verifier;
import org.mslcp.io.internal.output.MatData;
import org.mslcp.io.internal.output.MatWriter;

class SolutionReadingTest extends FileFixture {
  private static ProblemFile problem() throws IOException {
    return ProblemFile.read(sample("largest-eigenvalue.dat"));
  }

  private Path solved(String name) throws IOException {
    Path path = folder.resolve(name);
    SolutionFile.target(problem(), path).write(Solver.create().solve(problem().problem()));
    return path;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          {"x": {},|"format": "mslcp-solution",|"version": 4}; 3; format version 4 is not supported
          {"format": "mslcp", "version": 1, "M": [[1]]}; 1; the format is 'mslcp'
          {"format": "mslcp-solution", "version": 0.5}; 1; must be a whole number
          {"format": "mslcp-solution", "version": 1}; 0; has no "status"
          {HEAD "status": "fine"}; 1; the status 'fine' is unknown
          {HEAD "status": "solved",|"x": [1, 2]}; 2; x has length 2, but the problem needs 1
          {HEAD "status": "solved",|"x": [NaN]}; 2; an entry of x must be finite
          {HEAD "status": "solved", "x": [1]}; 0; has no "Y"
          {HEAD "status": "infeasible",|"Y": [[1, 2, 3]]}; 2; Y has 1 blocks, but the problem needs 2
          {HEAD "status": "infeasible",|"Y": [[1], [1]]}; 2; block 1 of Y has length 1
          {HEAD "status": "infeasible",|"Y": [1, 2]}; 2; Y must be a list of blocks
          {HEAD "status": "solved", "x": [1; 1; cut off
          1 2; 1; y has length 2, but the problem needs 1
          1|3 1 1 1 1; 2; the matrix number 3 is out of range
          1|2 1 1 3 1; 2; the column 3 is out of range
          1|2 1 1 1; 2; the line ends before the value
          1|2 1 1 1 nan; 2; must be a finite number
          1|2 1 1 2 1|2 1 2 1 1; 3; repeats an earlier position
          """)
  void refusesWithThePlaceAndTheCause(String text, long line, String cause) throws IOException {
    Path path = save("a", text.replace("HEAD", "\"format\": \"mslcp-solution\", \"version\": 1,"));

    assertThatThrownBy(() -> SolutionFile.read(problem(), path))
        .isInstanceOfSatisfying(
            ProblemFileException.class, fault -> assertThat(fault.line().orElse(0)).isEqualTo(line))
        .hasMessageStartingWith(path.toString())
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAMatSolutionOfALaterVersionByName() throws IOException {
    Path path = folder.resolve("a.mat");
    try (OutputStream out = Files.newOutputStream(path)) {
      MatWriter mat = new MatWriter(out);
      mat.write("x", MatData.struct(Map.of()));
      mat.write("version", MatData.column(4));
    }

    assertThatThrownBy(() -> SolutionFile.read(problem(), path))
        .hasMessageContaining("format version 4 is not supported");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.json", "a.sol"})
  void readsTextHoweverItWasSaved(String name) throws IOException {
    String text = Files.readString(solved(name)).replace("\n", "\r\n");
    Path saved = folder.resolve("saved.txt");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(saved))) {
      out.write(text.getBytes(StandardCharsets.UTF_16));
    }

    assertThat(SolutionFile.read(problem(), saved).verify(Verifier.create()).holds()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.json", "a.sol", "a.mat"})
  void turnsDamageIntoASolutionOrALocatedError(String name) throws IOException {
    ProblemFile problem = problem();
    byte[] whole = Files.readAllBytes(solved(name));
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes = Arrays.copyOf(whole, whole.length - (trial % 4 == 0 ? trial / 4 : 0));
      bytes[random.nextInt(bytes.length)] = whole[random.nextInt(whole.length)];
      Path path = save("damaged", bytes);
      try {
        assertThat(SolutionFile.read(problem, path).unknowns().y()).hasSize(4);
      } catch (ProblemFileException fault) {
        assertThat(fault).hasMessageStartingWith(path.toString());
      }
    }
  }
}
