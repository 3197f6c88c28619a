package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.Status;
import org.mslcp.cli.Baseline.TimedFile;
import org.mslcp.cli.BaselineComparison.Finding;
import org.mslcp.cli.internal.timing.TimeSample;

/** Verdicts on made-up times. */
class BaselineComparisonTest {
  private static final int TRIALS = 200;

  private final Random random = new Random(1);

  /** Five files, of which the first few are slowed. The machine's factor is on all new times. */
  @ParameterizedTest
  @CsvSource({
    "0, 1, 1, 0.04, UNCHANGED, 0.97",
    "0, 1, 1.2, 0.03, UNCHANGED, 0.95",
    "1, 1.3, 1, 0.05, SLOWER, 0.97",
    "1, 1.3, 1.2, 0.03, SLOWER, 0.97",
    "1, 1.3, 0.8, 0.03, SLOWER, 0.97",
    "5, 1.3, 1, 0.15, SLOWER, 0.97",
    "1, 0.7, 1, 0.04, FASTER, 0.97",
    "0, 1, 1, 0.5, TOO_NOISY, 0.95",
    "0, 1, 2, 0.03, TOO_NOISY, 1"
  })
  void findsTheTruthThroughNoiseAndAMachineThatHasChanged(
      int slowed, double factor, double machine, double noise, Finding finding, double rate) {
    assertThat(rate(finding, slowed, factor, machine, noise)).isGreaterThanOrEqualTo(rate);
  }

  @Test
  void allFilesAtTheMarginKeepTheOverallRisk() {
    assertThat(rate(Finding.SLOWER, 5, 1.05, 1, 0.05)).isLessThan(0.08);
  }

  private double rate(Finding finding, int slowed, double factor, double machine, double noise) {
    return IntStream.range(0, TRIALS)
        .mapToObj(trial -> compare(noisy(0, 1, 1, noise), noisy(slowed, factor, machine, noise)))
        .mapToInt(comparison -> comparison.verdict() == finding ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private Baseline noisy(int slowed, double factor, double machine, double noise) {
    return baseline(
        IntStream.range(0, 5)
            .mapToObj(k -> file("f" + k, runs((k < slowed ? factor : 1), machine, noise)))
            .toArray(TimedFile[]::new));
  }

  private List<TimeSample> runs(double seconds, double machine, double noise) {
    return Stream.generate(() -> seconds * machine * Math.exp(noise * random.nextGaussian()))
        .limit(8)
        .map(time -> new TimeSample(time, machine, 1))
        .toList();
  }

  /** Some runs are disturbed, in the solve, in the reference or in both. */
  @ParameterizedTest
  @CsvSource({"1, UNCHANGED", "1.3, SLOWER"})
  void disturbedRunsDoNotHideTheVerdict(double factor, Finding finding) {
    double[] solves = {21.8, 16.9, 16.1, 16.4, 16.3, 21.8, 20.8, 16.7};
    double[] references = {1.71, 1.55, 1.51, 1.53, 1.67, 1.59, 3.38, 1.68};
    List<TimeSample> then =
        IntStream.range(0, 8).mapToObj(k -> new TimeSample(solves[k], references[k], 1)).toList();
    List<TimeSample> now =
        IntStream.range(0, 8)
            .mapToObj(k -> new TimeSample(factor * solves[k], k < 4 ? 3.4 : 1.55, 1))
            .toList();

    assertThat(verdict(file("a", then), file("a", now))).isEqualTo(finding);
    assertThat(TimeSample.isPrecise(then, 0.05)).isTrue();
    assertThat(TimeSample.isPrecise(then.subList(3, 7), 0.05)).isFalse();
  }

  @Test
  void aSolveThatFeelsTheMachineMoreThanTheReferenceIsNotCalledSlower() {
    assertThat(verdict(steady("a", 1), file("a", twice(1.5, 1.3, 1)))).isEqualTo(Finding.TOO_NOISY);
  }

  @Test
  void coresThatOtherProgramsTookExplainASlowDown() {
    BaselineComparison comparison =
        compare(baseline(steady("a", 1)), baseline(file("a", twice(1.6, 1, 0.75))));

    assertThat(comparison.verdict().exitCode).isEqualTo(9);
    assertThat(text(comparison)).contains("100% of its cores, and now 75%", "raise --repeat");
  }

  @ParameterizedTest
  @CsvSource({
    "SOLVED, NEARLY_SOLVED, 7",
    "SOLVED, INFEASIBLE, 7",
    "INFEASIBLE, SOLVED, 7",
    "NEARLY_SOLVED, STALLED, 7",
    "STALLED, SOLVED, 8",
    "TIME_LIMIT, TIME_LIMIT, 8",
    "INFEASIBLE, INFEASIBLE, 0"
  })
  void aStatusCountsBeforeATime(Status then, Status now, int exitCode) {
    List<TimeSample> runs = twice(1, 1, 1);
    Finding verdict =
        verdict(new TimedFile("a", "a", then, 9, runs), new TimedFile("a", "a", now, 9, runs));
    assertThat(verdict.exitCode).isEqualTo(exitCode);
  }

  @Test
  void aFileIsKnownByItsContent() {
    BaselineComparison comparison =
        compare(
            baseline(steady("moved", 1), steady("edited", 1), steady("gone", 1)),
            baseline(
                new TimedFile("elsewhere", "moved", Status.SOLVED, 11, twice(1, 1, 1)),
                new TimedFile("edited", "other", Status.SOLVED, 9, twice(1, 1, 1)),
                steady("new", 1)));

    assertThat(comparison.verdict().exitCode).isEqualTo(8);
    assertThat(text(comparison))
        .contains(
            "edited: its content has changed",
            "elsewhere: it took 9 iterations, and now 11",
            "gone: it is in the baseline, and missing now",
            "new: it is not in the baseline",
            "not-comparable (files: 3 not-comparable, 1 unchanged)");
  }

  @Test
  void otherConditionsKeepTheRatiosAndWithholdTheVerdict() {
    Baseline now = new Baseline("1", Map.of("--threads", "1"), List.of(steady("a", 2)));
    BaselineComparison comparison = compare(baseline(steady("a", 1)), now);

    assertThat(comparison.verdict()).isEqualTo(Finding.NOT_COMPARABLE);
    assertThat(text(comparison)).contains("2.00 to 2.00", "--threads was 2, and is now 1");
  }

  @Test
  void jsonHasTheVerdictAndEachInterval() {
    BaselineComparison comparison =
        compare(baseline(steady("a", 1), steady("b", 1)), baseline(steady("a", 4), steady("b", 1)));
    JsonNode json = BaselineFile.mapper().valueToTree(comparison);

    assertThat(json.fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("verdict", "margin", "differences", "files", "mean");
    assertThat(json.at("/verdict").asText()).isEqualTo("slower");
    assertThat(json.at("/files/1/verdict").asText()).isEqualTo("unchanged");
    assertThat(json.at("/files/0/times/ratio/low").asDouble()).isCloseTo(4, within(1e-9));
    assertThat(json.at("/mean/times/ratio/estimate").asDouble()).isCloseTo(2, within(1e-9));
  }

  private static List<TimeSample> twice(double seconds, double reference, double share) {
    return Collections.nCopies(2, new TimeSample(seconds, reference, share));
  }

  private static TimedFile file(String name, List<TimeSample> runs) {
    return new TimedFile(name, name, Status.SOLVED, 9, runs);
  }

  private static TimedFile steady(String name, double seconds) {
    return file(name, twice(seconds, 1, 1));
  }

  private static Baseline baseline(TimedFile... files) {
    return new Baseline("1", Map.of("--threads", "2"), List.of(files));
  }

  private static BaselineComparison compare(Baseline then, Baseline now) {
    return BaselineComparison.of(then, now, 0.05);
  }

  private static Finding verdict(TimedFile then, TimedFile now) {
    return compare(baseline(then), baseline(now)).verdict();
  }

  private static String text(BaselineComparison comparison) {
    StringWriter text = new StringWriter();
    BaselineReport.print(comparison, new PrintWriter(text));
    return text.toString();
  }
}
