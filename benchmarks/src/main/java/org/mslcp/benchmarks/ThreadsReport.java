package org.mslcp.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mslcp.Phase;
import org.mslcp.Problem;
import org.mslcp.Settings;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.io.ProblemFile;
import org.mslcp.io.ProblemFileException;

/**
 * Times solves on 1, 2, 4… threads. The <em>serial share</em> is the time during which only one of
 * two threads has work, over the time of a solve on one.
 */
public final class ThreadsReport {
  /** Large SDPs, a dense LCP, and large sparse problems for LU and LDL'. */
  private static final List<String> PROBLEMS =
      List.of(
          "max-cut:5000",
          "theta:800",
          "correlation:1000",
          "sparse-cut:8000",
          "dense-lcp:2000",
          "obstacle:400",
          "denoising:250");

  /** The JIT needs a core of its own until solves have run for about this long. */
  private static final Duration WARM_UP = Duration.ofSeconds(3);

  private static final int REPEATS = 2;
  private static final int PROJECTED_CORES = 16;

  /** One solve's seconds, and those of each phase during which only one thread had work. */
  private record Run(double seconds, Map<Phase, Double> serial) {}

  private ThreadsReport() {}

  public static void main(String[] arguments) throws ProblemFileException {
    int cores = Runtime.getRuntime().availableProcessors();
    if (cores < 2) {
      System.err.println("threads: the serial share can only be measured on two cores or more");
      System.exit(2);
    }
    int[] counts = IntStream.iterate(1, count -> count <= cores, count -> 2 * count).toArray();
    StringBuilder head = new StringBuilder("| Problem |");
    for (int count : counts) {
      head.append(format(" Seconds on %d |", count));
    }
    System.out.println(
        head + format(" Serial share | Speed-up on %d cores (projection) |", PROJECTED_CORES));
    System.out.println("|---|" + "--:|".repeat(counts.length + 2));
    List<String> byPhase = new ArrayList<>();
    for (String name : arguments.length == 0 ? PROBLEMS : List.of(arguments)) {
      byPhase.add(report(name, counts));
    }
    StringBuilder phases = new StringBuilder("\n| Serial share of |");
    for (Phase phase : Phase.values()) {
      phases.append(format(" %s |", phase.name().toLowerCase(Locale.ROOT)));
    }
    System.out.println(phases + "\n|---|" + "--:|".repeat(Phase.values().length));
    byPhase.forEach(System.out::println);
    System.out.println(
        "\nThe projection is Amdahl's law. It takes all other work to be divided evenly, so it is an upper bound.");
  }

  /** Prints a problem's times, and returns its row of the table of phases. */
  private static String report(String name, int[] counts) throws ProblemFileException {
    Problem problem =
        name.matches("[a-z-]+:[0-9]+")
            ? Generated.named(name)
            : ProblemFile.read(Path.of(name)).problem();
    for (double spent = 0; spent < WARM_UP.toSeconds(); ) {
      spent += run(problem, counts[counts.length - 1]).seconds;
    }
    List<Run> runs = IntStream.of(counts).mapToObj(count -> fastest(problem, count)).toList();
    StringBuilder times = new StringBuilder(format("| %s |", name));
    StringBuilder phases = new StringBuilder(times);
    runs.forEach(run -> times.append(format(" %.2f |", run.seconds)));
    double share = 0;
    for (double seconds : runs.get(1).serial.values()) {
      share += seconds / runs.get(0).seconds;
      phases.append(format(" %.1f%% |", 100 * seconds / runs.get(0).seconds));
    }
    share = Math.min(1, share);
    System.out.println(
        times
            + format(" %.0f%% | %.1f |", 100 * share, 1 / (share + (1 - share) / PROJECTED_CORES)));
    return phases.toString();
  }

  private static Run fastest(Problem problem, int threads) {
    Run best = run(problem, threads);
    for (int repeat = 1; repeat < REPEATS; repeat++) {
      Run next = run(problem, threads);
      best = next.seconds < best.seconds ? next : best;
    }
    return best;
  }

  private static Run run(Problem problem, int threads) {
    Map<Phase, Double> serial = new EnumMap<>(Phase.class);
    for (Phase phase : Phase.values()) {
      serial.put(phase, seconds(Stopwatch.shared(phase)));
    }
    Solution solution = Solver.create(Settings.defaults().withThreads(threads)).solve(problem);
    serial.replaceAll(
        (phase, sharedBefore) ->
            seconds(Objects.requireNonNull(solution.phaseTimes().get(phase)))
                - (seconds(Stopwatch.shared(phase)) - sharedBefore));
    return new Run(seconds(solution.solveTime()), serial);
  }

  private static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on this module's class path
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
