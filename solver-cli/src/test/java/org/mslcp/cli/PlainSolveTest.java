package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainSolveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "solve a b",
        "solve -",
        "solve a --json --json",
        "solve a --output",
        "solve a --output --quiet",
        "solve a --threads 1",
        "solve --help",
        "info a"
      })
  void leavesAnythingElseToTheParser(String words) {
    assertThat(PlainSolve.of(words.split(" "))).isNull();
  }

  @Test
  void printsWhatTheParsedCommandDoes() {
    Path sample = Invocation.sample("workshop.mps");
    Path answer = folder.resolve("answer.json");
    assertThat(PlainSolve.of("solve", "--output", "b", "a", "--json"))
        .isEqualTo(new PlainSolve(Path.of("a"), Path.of("b"), false, true));
    for (Path file : List.of(sample, folder.resolve("missing"))) {
      Invocation plain = Invocation.of("solve", file, "--output", answer);
      Invocation parsed = Invocation.of("solve", file, "--output=" + answer);
      assertThat(plain.exitCode()).isEqualTo(parsed.exitCode());
      assertThat(plain.err()).isEqualTo(parsed.err());
      assertThat(plain.out().replaceAll("\\d+\\.\\d{3}\\b", ""))
          .isEqualTo(parsed.out().replaceAll("\\d+\\.\\d{3}\\b", ""));
    }
  }
}
