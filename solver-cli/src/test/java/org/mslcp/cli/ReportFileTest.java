package org.mslcp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportFileTest {
  private static final Path MAX_CUT = Invocation.sample("max-cut.dat-s");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "max-cut.dat-s, --threads=1, solved, Block 1: psd(5)",
    "portfolio.qps, --threads=1, solved, Quadratic objective P",
    "nearest-point.cbf, --threads=1, solved, second-order(3)",
    "mixed-cones.json, --algorithm=full-step, solved, full-step on",
    "no-solution.json, --threads=1, infeasible, the certificate",
    "max-cut.dat-s, --max-iterations=0, iteration-limit, not a solution",
    "workshop.mps, --time-limit=0, time-limit, not a solution"
  })
  void writesEverySectionWhateverTheStatus(
      String name, String option, String status, String detail) {
    Path report = folder.resolve("report.html");

    Invocation solve =
        Invocation.of("solve", Invocation.sample(name), option, "--quiet", "--report", report);

    assertThat(solve.err()).isEmpty();
    assertThat(report)
        .content(UTF_8)
        .containsSubsequence(
            "<strong>" + status + "<",
            "Convergence",
            "factorization",
            "nonzeros",
            "Eigenvalues",
            "</html>")
        .contains(detail)
        .doesNotContain("NaN", "<script", "href", "src=", "url(", "http:", "https:");
  }

  @Test
  void refusesAnUnwritablePathBeforeSolving() {
    Invocation.of("solve", MAX_CUT, "--report", folder.resolve("absent/a.html"))
        .assertRefused("a.html: cannot write: no such file or folder");
    Invocation.of("solve", MAX_CUT, "--report", folder).assertRefused("it is a folder");
    Path answer = folder.resolve("a.json");
    Invocation.of("solve", MAX_CUT, "--output", answer, "--report", answer).assertRefused(".html");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void neverReplacesTheProblemOrTheSolution() throws IOException {
    Path problem = Files.copy(MAX_CUT, folder.resolve("problem.html"));
    Path answer = Files.writeString(folder.resolve("answer.json"), "kept");
    Path link = Files.createSymbolicLink(folder.resolve("link.html"), answer);

    Invocation.of("solve", problem, "--format=sdpa", "--report", problem).assertRefused("own file");
    Invocation.of("solve", MAX_CUT, "--output", answer, "--report", link).assertRefused("own file");

    assertThat(problem).hasSameBinaryContentAs(MAX_CUT);
    assertThat(answer).hasContent("kept");
  }

  @Test
  void replacesAnEarlierReport() throws IOException {
    Path report = Files.writeString(folder.resolve("report.html"), "old");

    Invocation.of("solve", MAX_CUT, "--report", report);

    assertThat(report).content(UTF_8).startsWith("<!DOCTYPE html>");
  }

  /** A warning quotes the column's name. */
  private Path reportWithMarkupInNames() throws IOException {
    Path problem =
        Files.writeString(
            folder.resolve("R&D <u>100%s.mps"),
            "ROWS\n N c\nCOLUMNS\n </pre><em>x c -1\nBOUNDS\n UP b </pre><em>x -4\nENDATA\n");
    Path report = folder.resolve("report.html");
    assertThat(Invocation.of("solve", problem, "--quiet", "--report", report).exitCode()).isZero();
    return report;
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void namesStayText() throws IOException {
    assertThat(reportWithMarkupInNames())
        .content(UTF_8)
        .contains("R&amp;D &lt;u&gt;100%s.mps", "&lt;/pre&gt;&lt;em&gt;x")
        .doesNotContain("<u>", "<em>");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void chromiumBuildsThePageAsWritten() throws Exception {
    Optional<Path> chromium = chromium();
    assumeThat(chromium).as("chromium on PATH").isPresent();
    Path report = reportWithMarkupInNames();
    Path document = folder.resolve("document.txt");
    List<String> words =
        new ArrayList<>(
            List.of(
                chromium.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                report.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      words.add("--no-sandbox");
    }
    Path log = folder.resolve("log.txt");

    Process browser =
        new ProcessBuilder(words)
            .redirectOutput(document.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      browser.destroyForcibly();
    }

    assertThat(document)
        .content(UTF_8)
        .containsSubsequence(
            "100%s.mps</h1>", "<strong>solved</strong>", "</polyline>", "id=\"eigenvalues\"")
        .doesNotContain("<u>", "<em>");
    // The console is where a browser complains of bad SVG, or of anything that a page would load.
    assertThat(log).content(UTF_8).doesNotContain("CONSOLE");
  }

  private static Optional<Path> chromium() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> Path.of(directory, "chromium"))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
