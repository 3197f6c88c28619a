package org.mslcp.cli;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.Status;
import org.mslcp.cli.Baseline.TimedFile;
import org.mslcp.cli.internal.timing.Change;
import org.mslcp.cli.internal.timing.RatioInterval;
import org.mslcp.cli.internal.timing.TimeSample;

/**
 * The verdict on new times, against a baseline. The components are what {@code --json} prints.
 *
 * @param mean the geometric mean of the files that could be compared, if there are several
 * @param differences the conditions that are not the baseline's
 */
record BaselineComparison(
    List<Row> files, @Nullable Row mean, List<String> differences, double margin) {
  /** A file may be renamed or edited. An earlier rule takes its pairs before a later one. */
  private static final List<BiPredicate<TimedFile, TimedFile>> MATCHES =
      List.of(
          (then, now) -> then.name().equals(now.name()) && then.sha256().equals(now.sha256()),
          (then, now) -> then.sha256().equals(now.sha256()),
          (then, now) -> then.name().equals(now.name()));

  /** A smaller change in the share of the cores is the probe's own noise, and gets no note. */
  private static final double NOTABLE_SHARE = 0.05;

  /** The gravest comes first. */
  enum Finding {
    LOST_STATUS(ExitCode.REGRESSION),
    SLOWER(ExitCode.REGRESSION),
    NOT_COMPARABLE(ExitCode.NOT_COMPARABLE),
    TOO_NOISY(ExitCode.TOO_NOISY),
    FASTER(ExitCode.SUCCESS),
    UNCHANGED(ExitCode.SUCCESS);

    final int exitCode;

    Finding(int exitCode) {
      this.exitCode = exitCode;
    }

    static Finding of(Change change) {
      return switch (change) {
        case SLOWER -> SLOWER;
        case FASTER -> FASTER;
        case UNCHANGED -> UNCHANGED;
        case TOO_NOISY -> TOO_NOISY;
      };
    }
  }

  /** The times are as measured, and the ratio is theirs over the machine's. */
  record Times(double baselineSeconds, double seconds, double machine, RatioInterval ratio) {}

  /** One without times has a note that says why. */
  record Row(String name, Finding verdict, @Nullable Times times, List<String> notes) {}

  private record Pair(TimedFile then, TimedFile now) {}

  static BaselineComparison of(Baseline then, Baseline now, double margin) {
    List<TimedFile> missing = new ArrayList<>(then.files());
    List<TimedFile> added = new ArrayList<>(now.files());
    List<Row> rows = new ArrayList<>();
    List<Pair> timed = new ArrayList<>();
    for (Pair pair : takePairs(missing, added)) {
      objection(pair.then, pair.now).ifPresentOrElse(rows::add, () -> timed.add(pair));
    }
    missing.forEach(file -> rows.add(incomparable(file, "it is in the baseline, and missing now")));
    added.forEach(file -> rows.add(incomparable(file, "it is not in the baseline")));

    double risk = risk(timed.size());
    for (Pair pair : timed) {
      rows.add(row(pair.now.name(), pair.then.runs(), pair.now.runs(), risk, margin, notes(pair)));
    }
    rows.sort(Comparator.comparing(Row::name));
    Row mean =
        timed.size() > 1
            ? row(
                "geometric mean",
                means(timed, Pair::then),
                means(timed, Pair::now),
                risk,
                margin,
                List.of())
            : null;
    return new BaselineComparison(
        rows, mean, BenchConditions.differences(then.conditions(), now.conditions()), margin);
  }

  /**
   * The risk of each row, by Bonferroni's rule, which holds however the files' noise is correlated.
   * The mean of several files is one more row: it shows a change in all through more noise.
   */
  static double risk(int files) {
    return Change.RISK / (files > 1 ? files + 1 : 1);
  }

  /** Leaves in each list the files that the other lacks. */
  private static List<Pair> takePairs(List<TimedFile> then, List<TimedFile> now) {
    List<Pair> pairs = new ArrayList<>();
    for (BiPredicate<TimedFile, TimedFile> rule : MATCHES) {
      for (TimedFile file : List.copyOf(now)) {
        Optional<TimedFile> match = then.stream().filter(old -> rule.test(old, file)).findFirst();
        if (match.isPresent()) {
          pairs.add(new Pair(match.get(), file));
          then.remove(match.get());
          now.remove(file);
        }
      }
    }
    return pairs;
  }

  /** The row of a file whose two times are not those of the same work. */
  private static Optional<Row> objection(TimedFile then, TimedFile now) {
    if (!then.sha256().equals(now.sha256())) {
      return Optional.of(incomparable(now, "its content has changed"));
    }
    if (then.status() != now.status()) {
      int before = ExitCode.of(then.status());
      boolean lost = before <= ExitCode.INFEASIBLE || ExitCode.of(now.status()) > before;
      String note =
          "its status was " + Labels.of(then.status()) + ", and is now " + Labels.of(now.status());
      return Optional.of(
          lost
              ? new Row(now.name(), Finding.LOST_STATUS, null, List.of(note))
              : incomparable(now, note));
    }
    return now.status() == Status.TIME_LIMIT
        ? Optional.of(incomparable(now, "the time limit ends it, so its time says nothing"))
        : Optional.empty();
  }

  private static Row incomparable(TimedFile file, String cause) {
    return new Row(file.name(), Finding.NOT_COMPARABLE, null, List.of(cause));
  }

  private static Row row(
      String name,
      List<TimeSample> then,
      List<TimeSample> now,
      double risk,
      double margin,
      List<String> notes) {
    RatioInterval ratio = TimeSample.ratio(then, now, risk);
    Times times =
        new Times(
            TimeSample.quietest(then).solveSeconds(),
            TimeSample.quietest(now).solveSeconds(),
            TimeSample.machineRatio(then, now),
            ratio);
    return new Row(name, Finding.of(Change.of(ratio, margin)), times, notes);
  }

  private static List<String> notes(Pair pair) {
    List<String> notes = new ArrayList<>();
    if (pair.then.iterations() != pair.now.iterations()) {
      notes.add(
          "it took " + pair.then.iterations() + " iterations, and now " + pair.now.iterations());
    }
    double then = TimeSample.quietest(pair.then.runs()).cpuShare();
    double now = TimeSample.quietest(pair.now.runs()).cpuShare();
    if (Math.abs(then - now) > NOTABLE_SHARE) {
      notes.add(
          String.format(
              Locale.ROOT,
              "other programs left it %.0f%% of its cores, and now %.0f%%",
              100 * then,
              100 * now));
    }
    return notes;
  }

  /** A sample for each JVM, since the files of one JVM share its luck. */
  private static List<TimeSample> means(List<Pair> pairs, Function<Pair, TimedFile> side) {
    List<List<TimeSample>> files = pairs.stream().map(side).map(TimedFile::runs).toList();
    return IntStream.range(0, files.get(0).size())
        .mapToObj(run -> TimeSample.mean(files.stream().map(runs -> runs.get(run)).toList()))
        .toList();
  }

  /** The files, and then their mean. */
  List<Row> rows() {
    List<Row> rows = new ArrayList<>(files);
    if (mean != null) {
      rows.add(mean);
    }
    return rows;
  }

  /** The gravest finding. Under other conditions, none is the solver's doing for certain. */
  @JsonProperty
  Finding verdict() {
    return differences.isEmpty()
        ? rows().stream().map(Row::verdict).min(Comparator.naturalOrder()).orElseThrow()
        : Finding.NOT_COMPARABLE;
  }
}
