package org.mslcp.benchmarks.tools;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on two builds. Times are paired by round, so that a machine's drift cancels.
 *
 * @param margin the relative change that counts as noise, however well it is measured
 */
record Regression(boolean slower, int rounds, double margin, double risk, List<Row> rows) {
  /** The chance of any false alarm, if every benchmark were slower by exactly the margin. */
  private static final double RISK = 0.05;

  /** A slow-down this far beyond the margin must be either shown or ruled out. */
  private static final double RESOLUTION = 0.15;

  private static final String OVERALL = "geometric mean";

  enum Verdict {
    SLOWER,
    FASTER,
    /** The interval rules out a slow-down beyond the margin. */
    NO_SLOWER,
    /** The interval neither shows one nor rules it out. */
    INCONCLUSIVE,
    ONLY_IN_BASE,
    ONLY_IN_NEW;

    @JsonValue
    String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** One benchmark, with its time in each round; a side that lacks it has no times. */
  record Row(
      String benchmark,
      double[] baseMillis,
      double[] newMillis,
      @Nullable RatioInterval ratio,
      Verdict verdict) {}

  /** Takes, for each side and round, the milliseconds of each benchmark. */
  static Regression judge(
      List<Map<String, Double>> base, List<Map<String, Double>> changed, double margin) {
    TreeSet<String> names = new TreeSet<>();
    Stream.concat(base.stream(), changed.stream()).forEach(round -> names.addAll(round.keySet()));
    List<String> paired =
        names.stream()
            .filter(name -> times(base, name).length > 0 && times(changed, name).length > 0)
            .toList();
    // The mean is one more comparison: it shows a slow-down of everything through more noise.
    boolean overall = paired.size() > 1;
    // Bonferroni's rule holds however the benchmarks' noise is correlated.
    double risk = RISK / (overall ? paired.size() + 1 : 1);
    List<Row> rows = new ArrayList<>();
    for (String name : names) {
      rows.add(row(name, times(base, name), times(changed, name), risk, margin));
    }
    if (overall) {
      rows.add(row(OVERALL, means(base, paired), means(changed, paired), risk, margin));
    }
    boolean slower = rows.stream().anyMatch(row -> row.verdict == Verdict.SLOWER);
    return new Regression(slower, base.size(), margin, RISK, rows);
  }

  private static Row row(String name, double[] base, double[] changed, double risk, double margin) {
    if (base.length == 0 || changed.length == 0) {
      return new Row(
          name, base, changed, null, base.length == 0 ? Verdict.ONLY_IN_NEW : Verdict.ONLY_IN_BASE);
    }
    double[] ratios = new double[base.length];
    Arrays.setAll(ratios, round -> changed[round] / base[round]);
    RatioInterval ratio = RatioInterval.of(ratios, risk);
    return new Row(name, base, changed, ratio, verdict(ratio, 1 + margin));
  }

  private static Verdict verdict(RatioInterval ratio, double limit) {
    if (ratio.low() > limit) {
      return Verdict.SLOWER;
    }
    if (ratio.high() < 1 / limit) {
      return Verdict.FASTER;
    }
    return ratio.high() <= limit ? Verdict.NO_SLOWER : Verdict.INCONCLUSIVE;
  }

  /** Empty unless every round has the benchmark. */
  private static double[] times(List<Map<String, Double>> rounds, String name) {
    return rounds.stream().allMatch(round -> round.containsKey(name))
        ? rounds.stream().mapToDouble(round -> round.getOrDefault(name, 0.0)).toArray()
        : new double[0];
  }

  private static double[] means(List<Map<String, Double>> rounds, List<String> names) {
    return rounds.stream()
        .map(round -> names.stream().mapToDouble(name -> round.getOrDefault(name, 0.0)).toArray())
        .mapToDouble(StatUtils::geometricMean)
        .toArray();
  }

  /** Whether no slow-down shows, but some interval has room for a large one. */
  boolean tooNoisy() {
    return !slower
        && rows.stream()
            .anyMatch(row -> row.ratio != null && row.ratio.high() > 1 + margin + RESOLUTION);
  }

  String markdown() {
    MarkdownTable table =
        new MarkdownTable(
            List.of("Benchmark", "Base, ms", "New, ms", "New / base", "Interval", "Verdict"));
    for (Row row : rows) {
      RatioInterval ratio = row.ratio;
      table.add(
          List.of(
              row.benchmark,
              typical(row.baseMillis),
              typical(row.newMillis),
              ratio == null ? "" : String.format(Locale.ROOT, "%.3f", ratio.estimate()),
              ratio == null
                  ? ""
                  : String.format(Locale.ROOT, "%.3f to %.3f", ratio.low(), ratio.high()),
              row.verdict.label()));
    }
    return String.format(
        Locale.ROOT,
        "%s\n%s in %d rounds. Slower means that the whole interval lies above %.3f;"
            + " the lower ends hold together with %.0f%% confidence.%s\n",
        table,
        slower ? "A slow-down was found" : "No slow-down was found",
        rounds,
        1 + margin,
        100 * (1 - risk),
        tooNoisy() ? " The times are too noisy to rule out a large one: raise --rounds." : "");
  }

  private static String typical(double[] times) {
    return times.length == 0 ? "" : MarkdownTable.number(StatUtils.geometricMean(times));
  }
}
