package org.mslcp.benchmarks.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.mslcp.benchmarks.tools.WorkFolder.Finished;

class ComparisonTest {
  private final Comparison comparison =
      new Comparison(
          "",
          List.of("csdp"),
          List.of(
              problem("<b>|*.dat-s", 2, Timing.of(1, 1e-8)),
              problem("second", 8, Timing.of(1, 1e-6)),
              problem("third", 1, Timing.of(0.1, 2e-6))),
          List.of());

  @Test
  void meansLeaveOutRunsThatDoNotCount() {
    assertThat(comparison.markdown()).contains("4.00 (2 of 3)", "inaccurate");
  }

  @Test
  void fileNamesStayText() {
    assertThat(comparison.markdown()).contains("| \\<b\\>\\|\\*.dat-s |");
  }

  @Test
  void theProfileIsWellFormedAndStepsAtEachRatio() throws Exception {
    String svg = PerformanceProfile.draw(comparison);
    DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
    // Cold ratios are 1, 2 and 8 on an axis that ends at 16; the peer wins two and fails one.
    assertThat(svg)
        .contains("H64.0V204.0H151.5V124.0H326.5V44.0H414", "H64.0V204.0H64.0V124.0H414");
  }

  @Test
  void aPeersErrorIsTheLargestOfAllThatItShouldPrint() {
    assertThat(Peer.CSDP.error("DIMACS error measures: 1e-9 0 1e-9 0 -3e-5 1e-9\n"))
        .isEqualTo(3e-5);
    assertThat(Peer.CSDP.error("DIMACS error measures: 1e-9 0 1e-9 0 -nan 1e-9\n")).isNaN();
    assertThat(Peer.SDPA.error("err1 = +2.0e-08  [a]\n".repeat(6))).isEqualTo(2e-8);
    assertThat(Peer.SDPA.error("err1 = +2.0e-08  [a]\n")).isNaN();
    assertThat(Peer.CLARABEL.error("Errors: 1e-9 2e-8 -3e-8\nSeconds: 1.5\n")).isEqualTo(3e-8);
    assertThat(
            Peer.DSDP5.error(
                "P Infeasible: 1e-9 \nD Infeasible: 0 \nRelative P - D Objective values: 4e-7 \n"))
        .isEqualTo(4e-7);
  }

  @Test
  void aWarmTimeIsTheFastestAccurateReadAndSolve() {
    String runs =
        """
        {"runs": [{"status": "solved", "error": 1e-8, "readSeconds": 1, "solveSeconds": 4},
                  {"status": "solved", "error": 1e-8, "readSeconds": 1, "solveSeconds": 2},
                  {"status": "stalled", "error": 1e-3, "readSeconds": 1, "solveSeconds": 1}]}
        """;
    assertThat(Contest.fastestRun(printing(runs)).cost()).isEqualTo(3);
  }

  @Test
  void certificatesAndCrashesDoNotCount() {
    for (String output : List.of("{\"status\": \"infeasible\", \"error\": 0}", "", "# fatal")) {
      assertThat(Contest.cold(printing(output)).counts()).isFalse();
    }
  }

  private static Finished printing(String output) {
    return new Finished(false, 0, 9, output, "");
  }

  private static Comparison.Problem problem(String name, double cold, Timing peer) {
    return new Comparison.Problem(
        name,
        Map.of(
            Comparison.COLD, Timing.of(cold, 0), Comparison.WARM, Timing.of(0.5, 0), "csdp", peer));
  }
}
