package org.mslcp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SignalCancellationTest {
  /** Full steps on this many unknowns print more rows than a pipe holds, so the solve must wait. */
  private static final int UNKNOWNS = 3000;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM"})
  void aSignalCancelsTheSolveAndWritesTheBestPoint(String signal) throws Exception {
    assumeThat(signal.equals("INT") && ignoresCtrlC()).as("a background job").isFalse();
    Path output = folder.resolve("answer.json");
    Process process = launch(longProblem(), output);
    try (BufferedReader out = process.inputReader(UTF_8)) {
      assertThat(out.lines().anyMatch(line -> line.startsWith("    2 "))).isTrue();

      shell("kill -" + signal + " " + process.pid());

      assertThat(process.errorReader(UTF_8).readLine()).contains("best point so far");
      List<String> rest = out.lines().toList();
      assertThat(process.waitFor()).isEqualTo(ExitCode.UNFINISHED);
      assertThat(rest).contains("status      cancelled");
    } finally {
      process.destroyForcibly();
    }
    JsonNode answer = new ObjectMapper().readTree(output.toFile());
    assertThat(answer.get("status").asText()).isEqualTo("cancelled");
    assertThat(answer.get("x")).hasSize(UNKNOWNS);
  }

  /** A shell starts background jobs with Ctrl-C ignored, and their children inherit that. */
  private static boolean ignoresCtrlC() throws Exception {
    return shell("kill -INT $$") == 0;
  }

  private static int shell(String script) throws Exception {
    return new ProcessBuilder("sh", "-c", script).start().waitFor();
  }

  private Path longProblem() throws IOException {
    StringBuilder text = new StringBuilder("ROWS\n N cost\n G sum\nCOLUMNS\n");
    for (int k = 0; k < UNKNOWNS; k++) {
      text.append(" x").append(k).append(" cost ").append(k + 1).append(" sum 1\n");
    }
    return Files.writeString(folder.resolve("long.mps"), text + "RHS\n b sum 1\nENDATA\n");
  }

  private static Process launch(Path problem, Path output) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "--enable-native-access=ALL-UNNAMED",
            "-Dsun.misc.unsafe.memory.access=allow",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "solve",
            problem.toString(),
            "--algorithm=full-step",
            "--output=" + output)
        .start();
  }
}
