package org.mslcp.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.cli.internal.timing.Change;
import org.mslcp.io.FileBatch;
import org.mslcp.io.ProblemFile;
import org.mslcp.io.ProblemFileException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times repeated runs: as they come in one JVM, or warm in fresh ones for a {@link Baseline}. */
@Command(
    name = "bench",
    description = {
      "Reads and solves problems several times in one JVM, and times each run.",
      "With --save or --compare, each run is a fresh JVM that times warm solves. A comparison exits"
          + " with 7 on a slow-down or a lost status, 8 if the files or conditions differ, and 9 if"
          + " the times are too noisy."
    },
    footer = {
      "%nExample: mslcp bench testdata/max-cut.dat-s --repeat 10 --json",
      "Before an upgrade: mslcp bench problems --save baseline.json",
      "After it: mslcp bench problems --compare baseline.json"
    })
final class BenchCommand implements Callable<Integer> {
  private static final int RUNS = 5;

  private static final int BASELINE_RUNS = 8;

  /** Where most runs are disturbed, so many still hold a few that are not. */
  private static final int MOST_BASELINE_RUNS = 24;

  @Spec private CommandSpec command;
  @Mixin private InputOptions input;
  @Mixin private SolverOptions solver;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Problem files, folders to search for them, or - for standard input.")
  private List<Path> paths;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "The number of runs. Default: 5, or 8 to 24 with --save or --compare.")
  private @Nullable Integer repeat;

  @Option(names = "--json", description = "Print the runs, the baseline or the verdict as JSON.")
  private boolean json;

  @Option(names = "--save", paramLabel = "FILE", description = "Save the times as a baseline.")
  private @Nullable Path saved;

  @Option(
      names = "--compare",
      paramLabel = "FILE",
      description = "Compare the times with this baseline.")
  private @Nullable Path compared;

  @Option(
      names = "--margin",
      paramLabel = "SHARE",
      description = "With --compare: the change to overlook. Default: 0.05.")
  private @Nullable Double margin;

  @Option(names = BenchRuns.ONE_RUN, hidden = true)
  private boolean oneRun;

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter out = command.commandLine().getOut();
    require(saved == null || compared == null, "--save and --compare cannot be given together");
    require(margin == null || compared != null, "--margin needs --compare");
    List<Path> files = files();
    if (oneRun) {
      BenchRuns.inThisJvm(files, input, solver.settings(), out, command.commandLine().getErr());
      return ExitCode.SUCCESS;
    }
    if (saved != null) {
      return save(files, saved, out);
    }
    return compared != null ? compare(files, compared, out) : repeatEach(files, out);
  }

  /** A baseline may be kept in the folder of its problems. */
  private List<Path> files() {
    List<Path> files =
        FileBatch.find(paths).stream()
            .distinct()
            .filter(file -> paths.contains(file) || !BaselineFile.isOne(file))
            .toList();
    return BatchCommand.requireAny(files, paths, command);
  }

  private int runs(int usual, int fewest) {
    int runs = Objects.requireNonNullElse(repeat, usual);
    require(runs >= fewest, "--repeat must be at least " + fewest + ", not " + runs);
    return runs;
  }

  private void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), otherwise);
    }
  }

  private int save(List<Path> files, Path target, PrintWriter out)
      throws IOException, InterruptedException {
    BaselineFile.probe(target, inputs(files));
    Baseline baseline = measure(files);
    BaselineFile.write(baseline, target);
    if (json) {
      out.println(BaselineFile.tree(baseline));
    } else {
      BaselineReport.print(baseline, out);
      out.println();
      out.println(Labels.field("saved", target));
    }
    return ExitCode.SUCCESS;
  }

  private int compare(List<Path> files, Path source, PrintWriter out)
      throws IOException, InterruptedException {
    double overlooked = Objects.requireNonNullElse(margin, Change.DEFAULT_MARGIN);
    require(
        overlooked >= 0 && Double.isFinite(overlooked),
        "--margin must be 0 or more, not " + overlooked);
    Baseline baseline = BaselineFile.read(source);
    BaselineComparison comparison = BaselineComparison.of(baseline, measure(files), overlooked);
    if (json) {
      out.println(BaselineFile.mapper().writeValueAsString(comparison));
    } else {
      BaselineReport.print(comparison, out);
    }
    return comparison.verdict().exitCode;
  }

  private Baseline measure(List<Path> files) throws IOException, InterruptedException {
    int runs = runs(BASELINE_RUNS, Baseline.FEWEST_RUNS);
    for (Path file : inputs(files)) {
      require(
          !InputOptions.isStandardInput(file) && (Files.isRegularFile(file) || !Files.exists(file)),
          InputOptions.name(file) + ": each run reads it again, so it must be a plain file");
    }
    List<String> arguments = command.root().commandLine().getParseResult().originalArgs();
    return new Baseline(
        Main.Version.text(),
        BenchConditions.of(command, solver.settings()),
        BenchRuns.inFreshJvms(
            arguments.subList(1, arguments.size()),
            runs,
            Objects.requireNonNullElse(repeat, MOST_BASELINE_RUNS),
            command.commandLine().getErr()));
  }

  private Path[] inputs(List<Path> files) {
    return Stream.concat(files.stream(), Stream.ofNullable(input.offsetPath()))
        .toArray(Path[]::new);
  }

  /** A run keeps nothing from the one before, and nothing warms the first. */
  private int repeatEach(List<Path> files, PrintWriter out) throws IOException {
    int count = runs(RUNS, 1);
    boolean alone = files.size() == 1 && files.equals(paths);
    Map<String, List<RunSummary>> runs = new LinkedHashMap<>();
    for (Path file : files) {
      if (!alone && !json) {
        out.print(runs.isEmpty() ? "" : System.lineSeparator());
        out.print(TableRows.format("%s", Labels.field("file", InputOptions.name(file))));
      }
      runs.put(alone ? "" : file.toString(), repeat(file, count, out));
    }
    if (json) {
      JsonReport.printRuns(runs, out);
    }
    return runs.values().stream()
        .flatMap(List::stream)
        .mapToInt(run -> ExitCode.of(run.status()))
        .max()
        .orElseThrow();
  }

  private List<RunSummary> repeat(Path file, int count, PrintWriter out)
      throws ProblemFileException {
    List<RunSummary> runs = new ArrayList<>();
    while (runs.size() < count) {
      RunSummary run = run(file, runs.isEmpty());
      runs.add(run);
      if (!json) {
        TextReport.printRun(runs.size(), run, out);
      }
      if (out.checkError()) {
        throw new Failures.LostOutput();
      }
    }
    if (!json) {
      TextReport.printFastest(runs, out);
    }
    return runs;
  }

  private RunSummary run(Path path, boolean first) throws ProblemFileException {
    long began = System.nanoTime();
    ProblemFile file = input.readRepeatably(path);
    long read = System.nanoTime();
    Solution solution =
        Failures.naming(path, () -> Solver.create(solver.settings()).solve(file.problem()));
    long solved = System.nanoTime();
    if (first) {
      InputOptions.warn(path, file, command.commandLine().getErr());
    }
    return RunSummary.of(
        file, solution, Duration.ofNanos(read - began), Duration.ofNanos(solved - read));
  }
}
