package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BenchCommandTest {
  private static final Path MAX_CUT = Invocation.sample("max-cut.dat-s");

  @Test
  void repeatsTheIterationsOfASolveInEveryRun() throws IOException {
    JsonNode solve = Invocation.of("solve", MAX_CUT, "--json").json();
    JsonNode runs = Invocation.of("bench", MAX_CUT, "--repeat", 3, "--json").json().get("runs");

    assertThat(runs)
        .hasSize(3)
        .allSatisfy(
            run -> {
              assertThat(run.get("iterations").intValue())
                  .isEqualTo(solve.get("iterations").intValue());
              assertThat(run.get("status").asText()).isEqualTo("solved");
              assertThat(run.fieldNames())
                  .toIterable()
                  .contains("readSeconds", "solveSeconds", "phases");
            });
  }

  @Test
  void showsARowForEachRunAndThenTheFastest() {
    assertThat(Invocation.of("bench", MAX_CUT, "--repeat", 2).out())
        .containsSubsequence("    1  ", "solved", "    2  ", "solved", "fastest");
  }

  @Test
  void refusesZeroRuns() {
    Invocation.of("bench", MAX_CUT, "--repeat", 0).assertRefused("--repeat must be at least 1");
  }
}
