package org.mslcp.cli;

import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mslcp.cli.Baseline.TimedFile;
import org.mslcp.cli.BaselineComparison.Finding;
import org.mslcp.cli.BaselineComparison.Row;
import org.mslcp.cli.BaselineComparison.Times;
import org.mslcp.cli.internal.timing.TimeSample;

/** What {@code bench} prints of a baseline and of a comparison. */
final class BaselineReport {
  private BaselineReport() {}

  static void print(Baseline baseline, PrintWriter out) {
    String pattern =
        names(baseline.files().stream().map(TimedFile::name)) + "  %-15s  %10s  %10s  %10s  %10s";
    line(out, pattern, "file", "status", "iterations", "ms", "fastest", "slowest");
    for (TimedFile file : baseline.files()) {
      DoubleSummaryStatistics runs =
          file.runs().stream().mapToDouble(TimeSample::solveSeconds).summaryStatistics();
      line(
          out,
          pattern,
          file.name(),
          Labels.of(file.status()),
          file.iterations(),
          millis(TimeSample.quietest(file.runs()).solveSeconds()),
          millis(runs.getMin()),
          millis(runs.getMax()));
    }
  }

  static void print(BaselineComparison comparison, PrintWriter out) {
    List<Row> rows = comparison.rows();
    String pattern = names(rows.stream().map(Row::name)) + "  %11s  %10s  %7s  %5s  %-12s  %s";
    line(out, pattern, "file", "baseline ms", "now ms", "machine", "ratio", "interval", "verdict");
    for (Row row : rows) {
      Times times = row.times();
      line(
          out,
          pattern,
          row.name(),
          times == null ? "" : millis(times.baselineSeconds()),
          times == null ? "" : millis(times.seconds()),
          times == null ? "" : ratio(times.machine()),
          times == null ? "" : ratio(times.ratio().estimate()),
          times == null ? "" : times.ratio().ends(),
          Labels.of(row.verdict()));
    }
    out.println();
    for (Row row : rows) {
      row.notes().forEach(note -> field(out, "note", row.name() + ": " + note));
    }
    comparison.differences().forEach(difference -> field(out, "differs", difference));
    if (rows.stream().anyMatch(row -> row.verdict() == Finding.TOO_NOISY)) {
      field(out, "advice", "stop other programs, or raise --repeat for the baseline and for this");
    }
    field(out, "verdict", Labels.of(comparison.verdict()) + " (" + tally(comparison) + ")");
  }

  private static String tally(BaselineComparison comparison) {
    Map<Finding, Integer> counts = new TreeMap<>();
    comparison.files().forEach(row -> counts.merge(row.verdict(), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + Labels.of(count.getKey()))
        .collect(
            Collectors.joining(
                ", ",
                comparison.differences().isEmpty() ? "files: " : "other conditions; files: ",
                ""));
  }

  private static String names(Stream<String> names) {
    return "%-" + TableRows.nameWidth(names) + "s";
  }

  private static void field(PrintWriter out, String name, String value) {
    line(out, "%s", Labels.field(name, value));
  }

  private static void line(PrintWriter out, String pattern, Object... cells) {
    out.print(TableRows.format(pattern, cells));
  }

  private static String millis(double seconds) {
    return String.format(Locale.ROOT, seconds < 1 ? "%.4g" : "%.0f", 1e3 * seconds);
  }

  private static String ratio(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
