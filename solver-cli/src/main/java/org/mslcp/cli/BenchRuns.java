package org.mslcp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mslcp.Settings;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.cli.Baseline.TimedFile;
import org.mslcp.cli.internal.timing.SteadyState;
import org.mslcp.cli.internal.timing.TimeSample;
import org.mslcp.cli.internal.timing.WarmTimer;
import org.mslcp.io.ProblemFile;

/**
 * The runs of a baseline or a comparison. Each JVM compiles the solver a little differently, so
 * each run has a fresh one. It gets the user's own arguments and {@link #ONE_RUN}, and prints its
 * times.
 */
final class BenchRuns {
  static final String ONE_RUN = "--one-run";

  /** Tells those times from the messages of the command and of the JVM. */
  private static final String RESULT = "mslcp-run ";

  private static final String MESSAGE = "mslcp: ";

  private BenchRuns() {}

  /**
   * Times the files in one JVM after another, and past the fewest runs while any time is imprecise.
   * The arguments are those after bench.
   */
  static List<TimedFile> inFreshJvms(List<String> arguments, int fewest, int most, PrintWriter err)
      throws IOException, InterruptedException {
    ProgressLine progress = new ProgressLine(err, ProgressLine.standardErrorIsTerminal());
    List<TimedFile> all = List.of();
    for (int run = 1; run <= fewest || (run <= most && !arePrecise(all)); run++) {
      List<String> said = new ArrayList<>();
      progress.show("run " + run + " of " + (run <= fewest ? fewest : "at most " + most));
      List<TimedFile> files;
      try {
        files = inFreshJvm(arguments, said);
      } finally {
        progress.clear();
      }
      if (run == 1) {
        said.forEach(err::println);
      }
      all = run == 1 ? files : joined(all, files);
    }
    return all;
  }

  private static boolean arePrecise(List<TimedFile> files) {
    double risk = BaselineComparison.risk(files.size());
    return files.stream().allMatch(file -> TimeSample.isPrecise(file.runs(), risk));
  }

  private static List<TimedFile> joined(List<TimedFile> all, List<TimedFile> more) {
    if (!all.stream()
        .map(TimedFile::sha256)
        .toList()
        .equals(more.stream().map(TimedFile::sha256).toList())) {
      throw Failures.badInput("the problem files changed while they were being timed");
    }
    return IntStream.range(0, all.size()).mapToObj(k -> all.get(k).and(more.get(k))).toList();
  }

  private static List<TimedFile> inFreshJvm(List<String> arguments, List<String> said)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(SteadyState.JVM_OPTIONS);
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("bench", ONE_RUN));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // Their options are among this JVM's arguments already.
    builder.environment().keySet().removeAll(BenchConditions.JAVA_VARIABLES);
    Process process = builder.start();
    try {
      BufferedReader output = process.inputReader(UTF_8);
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(RESULT)) {
          return List.of(
              BaselineFile.mapper().readValue(line.substring(RESULT.length()), TimedFile[].class));
        }
        said.add(line);
      }
      throw failure(process.waitFor(), said);
    } finally {
      process.getOutputStream().close();
      process.waitFor();
    }
  }

  /** A command that fails ends with its one message. A JVM that was killed has none. */
  private static RuntimeException failure(int code, List<String> said) {
    String last = said.isEmpty() ? "" : said.get(said.size() - 1);
    return code > ExitCode.SUCCESS && code <= ExitCode.RESOURCES && last.startsWith(MESSAGE)
        ? new Failures.Worded(last.substring(MESSAGE.length()), code)
        : new Failures.Worded(
            ("the JVM of a run ended with code " + code + " " + String.join(" ", said)).strip(),
            ExitCode.INTERNAL_ERROR);
  }

  /** Makes one run, for the JVM that started this one. */
  static void inThisJvm(
      List<Path> paths, InputOptions input, Settings settings, PrintWriter out, PrintWriter err)
      throws IOException {
    endWithParent();
    List<TimedFile> files = new ArrayList<>();
    for (Path path : paths) {
      ProblemFile file = input.read(path);
      InputOptions.warn(path, file, err);
      Solver solver = Solver.create(settings);
      AtomicReference<Solution> last = new AtomicReference<>();
      TimeSample sample =
          Failures.naming(
              path,
              () ->
                  WarmTimer.sample(
                      () -> last.set(solver.solve(file.problem())), settings.threads()));
      Solution solution = Objects.requireNonNull(last.get());
      files.add(
          new TimedFile(
              path.normalize().toString(),
              sha256(Stream.of(path, input.offsetPath()).filter(Objects::nonNull).toList()),
              file.status(solution),
              solution.iterations(),
              List.of(sample)));
    }
    out.println(RESULT + BaselineFile.mapper().writeValueAsString(files));
  }

  /** The parent writes nothing to this pipe, which closes however the parent ends. */
  private static void endWithParent() {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException broken) {
                // That too means that the parent has ended.
              }
              Runtime.getRuntime().halt(ExitCode.UNFINISHED);
            },
            "mslcp-parent");
    watcher.setDaemon(true);
    watcher.start();
  }

  private static String sha256(List<Path> paths) throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (Path path : paths) {
        Files.copy(path, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException fault) {
      throw new AssertionError("every Java has SHA-256", fault);
    }
  }
}
