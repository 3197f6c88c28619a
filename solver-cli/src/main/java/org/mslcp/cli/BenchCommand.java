package org.mslcp.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.io.ProblemFile;
import org.mslcp.io.ProblemFileException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times repeated runs in one JVM. A run keeps nothing from the one before. */
@Command(
    name = "bench",
    description = "Reads and solves a problem several times in one JVM, and times each run.",
    footer = "%nExample: mslcp bench testdata/max-cut.dat-s --repeat 10 --json")
final class BenchCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private InputOptions input;
  @Mixin private SolverOptions solver;

  @Parameters(paramLabel = "FILE", description = "The problem, or - for standard input.")
  private Path path;

  @Option(names = "--repeat", paramLabel = "N", description = "The number of runs. Default: 5.")
  private int repeat = 5;

  @Option(names = "--json", description = "Print the runs as JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    if (repeat < 1) {
      throw new ParameterException(
          command.commandLine(), "--repeat must be at least 1, not " + repeat);
    }
    PrintWriter out = command.commandLine().getOut();
    List<RunSummary> runs = new ArrayList<>();
    while (runs.size() < repeat) {
      RunSummary run = run(runs.isEmpty());
      runs.add(run);
      if (!json) {
        TextReport.printRun(runs.size(), run, out);
      }
      if (out.checkError()) {
        throw new Failures.LostOutput();
      }
    }
    if (json) {
      JsonReport.printRuns(runs, out);
    } else {
      TextReport.printFastest(runs, out);
    }
    return runs.stream().mapToInt(run -> ExitCode.of(run.status())).max().orElseThrow();
  }

  private RunSummary run(boolean first) throws ProblemFileException {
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
