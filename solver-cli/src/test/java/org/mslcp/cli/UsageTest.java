package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which the command teaches its use: help, suggestions and completion. */
class UsageTest {
  static Set<String> subcommands() {
    return Main.parser().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("subcommands")
  void showsAnExampleInTheHelpOfEverySubcommand(String subcommand) {
    Invocation help = Invocation.of(subcommand, "--help");

    assertThat(help.exitCode()).isZero();
    assertThat(help.out()).containsPattern("Examples?:\\s+mslcp " + subcommand);
  }

  @Test
  void showsAnExampleInItsOwnHelp() {
    assertThat(Invocation.of("--help").out()).contains("Example: mslcp ");
  }

  @ParameterizedTest
  @CsvSource({
    "slove a.json, solve",
    "conv a b, convert",
    "SOLVE a.json, solve",
    "solve a.json --tolerence 1, --tolerance",
    "solve a.json --ouptut=b.json, --output",
    "solve a.json --max-iter 5, --max-iterations",
    "solve a.json -threads 2, --threads",
    "solve --quite a.json, --quiet",
    "--verison, --version"
  })
  void suggestsWhatWasMeant(String line, String meant) {
    Invocation.of((Object[]) line.split(" ")).assertRefused("did you mean '" + meant + "'");
  }

  @ParameterizedTest
  @CsvSource({"xyzzy", "solve a.json --xyzzy", "solve a.json b.json"})
  void suggestsNothingFarFetched(String line) {
    assertThat(Invocation.of((Object[]) line.split(" ")).err()).isNotEmpty().doesNotContain("mean");
  }

  @Test
  void completesValuesAsTheCommandSpellsThem() {
    assertThat(CompletionScript.text())
        .contains("--tolerance", "full-step", "sdpa-dense")
        .doesNotContain("FULL_STEP");
  }
}
