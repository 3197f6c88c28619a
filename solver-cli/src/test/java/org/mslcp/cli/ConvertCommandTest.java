package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mslcp.cli.Invocation.sample;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
  @TempDir Path folder;

  @Test
  void convertsSilentlyWhenNothingIsRestated() {
    Path target = folder.resolve("a.cbf");

    assertThat(Invocation.of("convert", sample("max-cut.dat-s"), target))
        .isEqualTo(new Invocation(0, "", ""));
    assertThat(target).content().contains("PSDCON");
  }

  @Test
  void takesTheFormatFromTheOptionAndWarnsOfANegatedOptimum() {
    Path target = folder.resolve("a.cbf");
    Invocation run = Invocation.of("convert", sample("max-cut.dat-s"), target, "--to", "sedumi");

    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).startsWith("mslcp: warning: " + target + ": the objective is negated");
    assertThat(target).binaryContent().startsWith('M', 'A', 'T');
  }

  @Test
  void refusesWhatTheTargetCannotHold() {
    Invocation.of("convert", sample("portfolio.qps"), folder.resolve("a.dat-s"))
        .assertRefused("quadratic objective; use MPS");
  }
}
