package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mslcp.cli.Invocation.sample;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mslcp.Verifier;
import org.mslcp.io.ProblemFile;
import org.mslcp.io.SolutionFile;

class BatchCommandTest {
  private static final Path CUT = sample("max-cut.dat-s");

  @TempDir Path folder;

  private Path copy(Path sample, String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.copy(sample, folder.resolve(name));
  }

  private static List<JsonNode> rows(String lines) throws IOException {
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(lines).readAll();
  }

  /** Runs a batch of many files, with the rows going to a writer of the test's own. */
  private static int runMany(Writer out, Writer err) {
    String[] words =
        Stream.concat(
                Stream.of("batch", "--rows", "jsonl"),
                Collections.nCopies(100, CUT.toString()).stream())
            .toArray(String[]::new);
    return Main.run(new PrintWriter(out), new PrintWriter(err), words);
  }

  @Test
  void tabulatesAFolderInOrderAndLetsNoCertificateHideABadFile() throws IOException {
    copy(sample("no-solution.json"), "a.json");
    Files.writeString(folder.resolve("b.cbf"), "VER\nthree\n");
    copy(CUT, "c/d.dat-s");

    Invocation batch = Invocation.of("batch", folder);

    assertThat(batch.out().lines())
        .zipSatisfy(
            List.of(
                "file +status +objective +error +iterations +seconds +message",
                ".*a.json +infeasible .*",
                ".*b.cbf +failed +line 2: .*",
                ".*d.dat-s +solved +[0-9.]+ +\\d.\\de-\\d\\d +\\d+ +[0-9.]+",
                "3 files: 1 failed, 1 infeasible, 1 solved"),
            (line, pattern) -> assertThat(line).matches(pattern));
    assertThat(batch.err()).isEmpty();
    assertThat(batch.exitCode()).isEqualTo(2);
  }

  @Test
  void givesTheFiguresOfSolveAsJsonLines() throws IOException {
    JsonNode alone = Invocation.of("solve", CUT, "--json").json();

    Invocation batch = Invocation.of("batch", CUT, sample("workshop.mps"), "--rows", "jsonl");

    JsonNode row = rows(batch.out()).get(0);
    assertThat(batch.out()).hasLineCount(2);
    assertThat(row.get("file").asText()).isEqualTo(CUT.toString());
    assertThat(row.get("iterations")).isEqualTo(alone.get("iterations"));
    assertThat(row.get("objective").doubleValue())
        .isCloseTo(alone.get("objective").doubleValue(), within(1e-9));
    assertThat(batch.exitCode()).isZero();
  }

  @Test
  void passesOnTheSolversOptionsAndTakesTheFormFromTheOutputsName() {
    Path output = folder.resolve("rows.CSV");

    Invocation batch = Invocation.of("batch", CUT, "--max-iterations", 1, "--output", output);

    assertThat(output).content().startsWith("file,status,").contains(",iteration-limit,");
    assertThat(batch.out().lines()).containsExactly("1 file: 1 iteration-limit");
    assertThat(batch.exitCode()).isEqualTo(5);
  }

  @Test
  void writesASolutionThatHoldsForEachOfFilesWithOneName() throws IOException {
    Path first = copy(CUT, "in/a/p.dat-s");
    copy(sample("workshop.mps"), "in/a/p.mps");
    copy(sample("portfolio.qps"), "in/b/p.mps");
    Path answers = folder.resolve("in/answers");
    Object[] words = {"batch", folder, first, "--solutions", answers, "--rows", "jsonl"};

    Invocation.of(words);
    List<JsonNode> again = rows(Invocation.of(words).out());

    assertThat(again.stream().map(row -> answers.relativize(Path.of(row.get("solution").asText()))))
        .containsExactly(
            Path.of("a/p.dat-s.solution.json"),
            Path.of("a/p.mps.solution.json"),
            Path.of("b/p.mps.solution.json"),
            Path.of("a/p.dat-s~2.solution.json"));
    for (JsonNode row : again) {
      ProblemFile problem = ProblemFile.read(Path.of(row.get("file").asText()));
      SolutionFile solution = SolutionFile.read(problem, Path.of(row.get("solution").asText()));
      assertThat(solution.verify(Verifier.create()).holds()).isTrue();
    }
  }

  @Test
  void reportsASolutionThatCannotBeWrittenInItsRow() throws IOException {
    Files.createDirectory(folder.resolve("max-cut.dat-s.solution.json"));

    Invocation batch = Invocation.of("batch", CUT, "--solutions", folder, "--rows", "jsonl");

    assertThat(batch.json().get("status").asText()).isEqualTo("solved");
    assertThat(batch.json().get("message").asText()).endsWith("cannot write: it is a folder");
    assertThat(batch.json().has("solution")).isFalse();
    assertThat(batch.exitCode()).isEqualTo(2);
  }

  @Test
  void refusesToWriteOverAnInput() throws IOException {
    Path problem = copy(CUT, "p.dat-s");
    Path namesake = copy(sample("mixed-cones.json"), "p.dat-s.solution.json");

    Invocation.of("batch", folder, "--output", problem).assertRefused("an input's own file");
    Invocation.of("batch", CUT, "--q", problem, "--output", problem)
        .assertRefused("an input's own file");
    Invocation.of("batch", problem, namesake, "--solutions", folder)
        .assertRefused("an input's own file");

    assertThat(problem).hasSameBinaryContentAs(CUT);
    assertThat(namesake).hasSameBinaryContentAs(sample("mixed-cones.json"));
  }

  @Test
  void refusesBadPlacesBeforeSolving() {
    Path solution = folder.resolve("max-cut.dat-s.solution.json");

    Invocation.of("batch", folder).assertRefused("no file has a problem format's extension");
    Invocation.of("batch", CUT, "--output", folder.resolve("lost/rows.csv"))
        .assertRefused("cannot write: no such file or folder");
    Invocation.of("batch", CUT, "--solutions", CUT).assertRefused("it is not a folder");
    Invocation.of("batch", CUT, "--solutions", folder, "--output", solution)
        .assertRefused("a solution goes there");
    Invocation.of("batch", CUT, "--rows", "xml").assertRefused("none of table, csv, jsonl");

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void keepsTheRowsSoFarWhenInterrupted() throws IOException {
    StringWriter err = new StringWriter();
    StringWriter out =
        new StringWriter() {
          @Override
          public void write(String text, int from, int length) {
            super.write(text, from, length);
            if (length > 0) {
              Thread.currentThread().interrupt();
            }
          }
        };

    int exitCode = runMany(out, err);
    Thread.interrupted();

    int rows = rows(out.toString()).size();
    assertThat(rows).isBetween(1, 99);
    assertThat(err.toString()).startsWith("mslcp: stopped after " + rows + " of 100 files: ");
    assertThat(exitCode).isEqualTo(5);
  }

  @Test
  void stopsWhenNobodyTakesTheRows() throws IOException {
    StringWriter err = new StringWriter();
    Writer closed = Writer.nullWriter();
    closed.close();

    assertThat(runMany(closed, err)).isEqualTo(2);
    assertThat(err.toString()).startsWith("mslcp: standard output: cannot write");
  }
}
