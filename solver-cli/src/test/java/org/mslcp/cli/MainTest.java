package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @Test
  void refusesAMissingOrUnknownSubcommand() {
    Invocation.of().assertRefused("subcommand");
    Invocation.of("prove").assertRefused("'prove'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "bench", "info"})
  void showsAnExampleInTheHelpOfEachSubcommand(String subcommand) {
    assertThat(Invocation.of(subcommand, "--help").out()).contains("Example: mslcp " + subcommand);
  }

  @Test
  void reportsAFullHeapWithItsSizeAndTheCure() {
    StringWriter err = new StringWriter();

    assertThat(Failures.report(new OutOfMemoryError(), new PrintWriter(err))).isEqualTo(6);
    assertThat(err.toString()).containsPattern("\\d [MG]iB").contains("-Xmx").hasLineCount(1);
  }
}
