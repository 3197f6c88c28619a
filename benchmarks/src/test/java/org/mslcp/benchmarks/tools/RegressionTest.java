package org.mslcp.benchmarks.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mslcp.benchmarks.tools.Regression.Row;
import org.mslcp.benchmarks.tools.Regression.Verdict;

class RegressionTest {
  private static final int TRIALS = 400;

  @Test
  void theIntervalIsStudents() {
    // The logarithms have mean 2 and deviation 1; t is 4.3027 for two degrees of freedom.
    RatioInterval ratio = RatioInterval.of(new double[] {Math.E, Math.exp(2), Math.exp(3)}, 0.025);
    assertThat(Math.log(ratio.estimate())).isCloseTo(2, within(1e-12));
    assertThat(Math.log(ratio.low())).isCloseTo(2 - 4.3027 / Math.sqrt(3), within(1e-4));
    assertThat(Math.log(ratio.high())).isCloseTo(2 + 4.3027 / Math.sqrt(3), within(1e-4));
  }

  @Test
  void identicalBuildsPassThroughNoiseAndDrift() {
    assertThat(alarmRate(5, 0, 1, 0.05)).isLessThan(0.01);
  }

  @Test
  void manyBenchmarksAtTheMarginKeepTheOverallRisk() {
    assertThat(alarmRate(40, 40, 1.05, 0.05)).isLessThan(0.08);
  }

  @Test
  void oneBenchmarkAQuarterSlowerIsCaught() {
    assertThat(alarmRate(5, 1, 1.25, 0.04)).isGreaterThan(0.98);
  }

  @Test
  void allBenchmarksAQuarterSlowerAreCaughtThroughHeavyNoise() {
    assertThat(alarmRate(5, 5, 1.25, 0.1)).isGreaterThan(0.98);
  }

  @Test
  void smallChangesGainsAndMissingBenchmarksPass() throws IOException {
    Map<String, Double> base = Map.of("a", 10.0, "b", 10.0, "c", 10.0);
    Map<String, Double> changed = Map.of("a", 10.3, "b", 5.0, "d", 99.0);
    Regression result = Regression.judge(List.of(base, base), List.of(changed, changed), 0.05);

    assertThat(result.slower()).isFalse();
    assertThat(result.rows().stream().map(Row::verdict))
        .containsExactly(
            Verdict.NO_SLOWER,
            Verdict.FASTER,
            Verdict.ONLY_IN_BASE,
            Verdict.ONLY_IN_NEW,
            Verdict.FASTER);
    assertThat(result.markdown()).contains("1.030 to 1.030", "only in base", "No slow-down");
    assertThat(Commands.JSON.writeValueAsString(result)).contains("\"verdict\":\"only in new\"");
  }

  @Test
  void jmhResultsAreNamedByTheirParametersAndKeepTheFastestIteration() throws IOException {
    String json =
        """
        [{"benchmark": "org.mslcp.benchmarks.A.run", "params": {"order": "5", "kind": "cut"},
          "primaryMetric": {"rawData": [[3.0, 2.0, 4.0]]}}]
        """;
    assertThat(JmhSuite.parse(json)).isEqualTo(Map.of("A.run kind=cut order=5", 2.0));
  }

  @Test
  void addedRoundsCatchOneSlowBenchmarkThatSixWouldMiss() throws Exception {
    assertThat(alarmRate(5, 1, 1.25, 0.1)).isLessThan(0.5);
    assertThat(confirmedRate(1, 1.25, 0.1)).isGreaterThan(0.95);
  }

  @Test
  void addedRoundsKeepFalseAlarmsRare() throws Exception {
    assertThat(confirmedRate(0, 1, 0.2)).isLessThan(0.01);
    assertThat(confirmedRate(5, 1.05, 0.2)).isLessThan(0.04);
  }

  @Test
  void aQuietMachineGetsNoAddedRoundsAndAHopelessOneIsToldSo() throws Exception {
    Regression quiet = interleave(0, 1, 0.01, new Random(1));
    Regression hopeless = interleave(0, 1, 1, new Random(1));

    assertThat(quiet.rounds()).isEqualTo(6);
    assertThat(quiet.markdown()).doesNotContain("too noisy");
    assertThat(hopeless.rounds()).isEqualTo(24);
    assertThat(hopeless.markdown()).contains("too noisy");
  }

  private static double confirmedRate(int slowed, double factor, double noise) throws Exception {
    Random random = new Random(1);
    int alarms = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      alarms += interleave(slowed, factor, noise, random).slower() ? 1 : 0;
    }
    return (double) alarms / TRIALS;
  }

  private static Regression interleave(int slowed, double factor, double noise, Random random)
      throws Exception {
    Interleaving.Build base = () -> round(5, 1, noise, random);
    return new Interleaving(base, () -> slow(base.measure(), slowed, factor), 6, 0.05, line -> {})
        .run();
  }

  private static Map<String, Double> slow(Map<String, Double> times, int slowed, double factor) {
    IntStream.range(0, slowed).forEach(k -> times.merge("b" + k, factor, (a, b) -> a * b));
    return times;
  }

  /** Six rounds, on a machine whose speed changes by up to a factor of two between them. */
  private static double alarmRate(int benchmarks, int slowed, double factor, double noise) {
    Random random = new Random(1);
    int alarms = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      List<Map<String, Double>> base = new ArrayList<>();
      List<Map<String, Double>> changed = new ArrayList<>();
      for (double drift : random.doubles(6, 1, 2).toArray()) {
        base.add(round(benchmarks, drift, noise, random));
        changed.add(slow(round(benchmarks, drift, noise, random), slowed, factor));
      }
      alarms += Regression.judge(base, changed, 0.05).slower() ? 1 : 0;
    }
    return (double) alarms / TRIALS;
  }

  private static Map<String, Double> round(int count, double drift, double noise, Random random) {
    Map<String, Double> times = new HashMap<>();
    for (int k = 0; k < count; k++) {
      times.put("b" + k, (k + 1) * drift * Math.exp(noise * random.nextGaussian()));
    }
    return times;
  }
}
