package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mslcp.cli.Invocation.sample;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  private static final Path PROBLEM = sample("version-1/problem.json");

  @TempDir Path folder;

  private Path solution(String x) throws IOException {
    return Files.writeString(
        folder.resolve("a.json"),
        "{\"format\": \"mslcp-solution\", \"version\": 1, \"status\": \"solved\", \"error\": 0,"
            + " \"y\": [1], \"x\": "
            + x
            + "}");
  }

  @Test
  void exitsWithZeroForASolutionThatHolds() {
    Invocation run = Invocation.of("verify", PROBLEM, sample("version-1/solution.json"));

    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains("claim       solved", "verdict     holds");
  }

  @Test
  void exitsWithOneAndNamesTheWorstBlockWhateverErrorTheFileStates() throws IOException {
    Invocation run = Invocation.of("verify", PROBLEM, solution("[1, 0, 0, 0]"));
    JsonNode json = Invocation.of("verify", PROBLEM, solution("[1, 0, 0, 0]"), "--json").json();

    assertThat(run.exitCode()).isOne();
    assertThat(run.out()).contains("does not hold", "constraint: s[2..3]", "0.0 for the error");
    assertThat(json.get("holds").asBoolean()).isFalse();
    assertThat(json.get("place").asText()).startsWith("s[2..3]");
    assertThat(json.at("/measures/constraint")).isEqualTo(json.get("error"));
  }

  @Test
  void appliesTheTolerance() throws IOException {
    Path near = solution("[1.00001, 0, 1, 1]");

    assertThat(Invocation.of("verify", PROBLEM, near).exitCode()).isOne();
    assertThat(Invocation.of("verify", PROBLEM, near, "--tolerance", "1e-4").exitCode()).isZero();
    Invocation.of("verify", PROBLEM, near, "--tolerance", "2")
        .assertRefused("--tolerance must lie between");
  }

  @Test
  void refusesAFileThatIsNoSolutionOfTheProblem() throws IOException {
    Invocation.of("verify", PROBLEM, solution("[1]")).assertRefused("a.json, line 1: x has length");
    Invocation.of("verify", PROBLEM, PROBLEM).assertRefused("the format is 'mslcp'");
    Invocation.of("verify", PROBLEM, folder.resolve("absent")).assertRefused("no such file");
  }

  private Path forces(String members) throws IOException {
    return Files.writeString(
        folder.resolve("a.json"),
        "{\"format\": \"mslcp-solution\", \"version\": 1, " + members + "}");
  }

  @Test
  void saysThatAFileWithoutALawHoldsUnderTheRelaxation() throws IOException {
    Path problem = sample("sliding-block.hdf5");
    Path relaxed = forces("\"status\": \"solved\", \"r\": [2.8, -1.4]");
    Invocation run = Invocation.of("verify", problem, relaxed);

    assertThat(run.exitCode()).isOne();
    assertThat(run.out())
        .contains("friction    coulomb", "holds under the other law of friction, relaxed");
    assertThat(
            Invocation.of("verify", problem, relaxed, "--json").json().get("holdsUnder").asText())
        .isEqualTo("relaxed");
    assertThat(Invocation.of("verify", problem, relaxed, "--friction", "relaxed").exitCode())
        .isZero();
  }

  @Test
  void takesACertificateWithoutALawForTheRelaxationsAndRefusesAnUnknownLaw() throws IOException {
    Path problem = sample("sliding-block.hdf5");

    assertThat(
            Invocation.of("verify", problem, forces("\"status\": \"infeasible\", \"r\": [1, 0]"))
                .out())
        .contains("friction    relaxed", "does not hold");
    Invocation.of(
            "verify",
            problem,
            forces("\"status\": \"solved\", \"friction\": \"dry\", \"r\": [2, -1]"))
        .assertRefused("the law of friction 'dry' is unknown");
  }
}
