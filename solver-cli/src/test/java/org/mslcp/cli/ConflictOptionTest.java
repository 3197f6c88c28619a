package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;
import org.mslcp.io.ProblemWriter;

class ConflictOptionTest {
  @TempDir Path folder;

  private Path shortage() throws IOException {
    return Files.writeString(
        folder.resolve("shortage.mps"),
        """
        NAME shortage
        ROWS
         N cost
         G demand
         L space
         L staff
        COLUMNS
         a cost 1 demand 1
         a space 1 staff 1
         b cost 1 demand 1
         b space 1
        RHS
         rhs demand 10 space 50
         rhs staff 4
        BOUNDS
         UP bound b 5
        ENDATA
        """);
  }

  @Test
  void namesTheRowsAndBoundsThatConflict() throws IOException {
    Invocation run = Invocation.of("solve", shortage(), "--conflict", "--json");

    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.json().at("/conflict/irreducible").asBoolean()).isTrue();
    assertThat(run.json().at("/conflict/members"))
        .extracting(JsonNode::asText)
        .containsExactly(
            "the lower limit of row 'demand'",
            "the upper limit of row 'staff'",
            "the upper limit of column 'b'");
    assertThat(Invocation.of("solve", shortage(), "--conflict", "--quiet").out()).hasLineCount(4);
  }

  @Test
  void namesEquationsOfASedumiFileAndRowsOfM() throws IOException {
    Path sedumi = folder.resolve("shortage.mat");
    ProblemWriter.of(
            ConicProgram.builder()
                .maximize(1, -1)
                .cones(Cone.nonnegative(2))
                .matrix(Matrix.dense(new double[][] {{1, 0}, {0, 1}}))
                .build())
        .write(sedumi);
    Invocation run = Invocation.of("solve", sedumi, "--conflict", "--quiet");

    assertThat(run.out()).hasLineCount(2).contains("row 1 of Ax = b");
    assertThat(
            Invocation.of("solve", Invocation.sample("no-solution.json"), "--conflict", "--quiet")
                .out())
        .endsWith("  s[1]" + System.lineSeparator());
  }

  @Test
  void saysNothingOfAFeasibleProblemAndRefusesABox() {
    assertThat(
            Invocation.of("solve", Invocation.sample("workshop.mps"), "--conflict", "--quiet")
                .out())
        .isEmpty();
    Invocation.of("solve", Invocation.sample("bounded.json"), "--conflict")
        .assertRefused("--conflict takes a program");
  }
}
