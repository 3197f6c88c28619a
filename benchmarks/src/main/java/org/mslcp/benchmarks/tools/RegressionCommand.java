package org.mslcp.benchmarks.tools;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Checks whether one build is slower than another. */
@Command(
    name = "regression",
    showDefaultValues = true,
    description = "Runs the JMH benchmarks of two builds in turns, and compares their times.",
    footer = "%nExits with 1 on a slow-down, and with 2 if it cannot measure.")
public final class RegressionCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin Commands.Help help;

  @Parameters(
      index = "0",
      paramLabel = "BASE",
      description = "A git revision, or a built benchmarks.jar with its lib folder beside it.")
  private String base;

  @Parameters(index = "1", paramLabel = "NEW", description = "Likewise.")
  private String changed;

  @Option(names = "--pattern", paramLabel = "REGEX", description = "The benchmarks to run.")
  private Pattern pattern = Pattern.compile("SolveBenchmark|ProjectionBenchmark");

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "The runs of each build; up to four times as many if the times are noisy.")
  private int rounds = 6;

  @Option(names = "--margin", paramLabel = "SHARE", description = "The slow-down to overlook.")
  private double margin = 0.05;

  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description = "Where regression.json and regression.md go.")
  private Path output = Path.of("target", "regression");

  public static void main(String[] arguments) {
    System.exit(Commands.execute(new RegressionCommand(), arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (rounds < 2 || !(margin >= 0)) {
      throw new ParameterException(
          command.commandLine(), "--rounds must be at least 2, and --margin at least 0");
    }
    Files.createDirectories(output);
    Regression regression;
    try (WorkFolder workspace = new WorkFolder()) {
      regression = measure(workspace, command.commandLine().getErr());
    }
    Commands.writeJson(
        new Report(base, changed, pattern.pattern(), regression),
        output.resolve("regression.json"));
    Files.writeString(output.resolve("regression.md"), regression.markdown());
    command.commandLine().getOut().println(regression.markdown().strip());
    return regression.slower() ? 1 : 0;
  }

  record Report(String baseBuild, String newBuild, String pattern, Regression result) {}

  private Regression measure(WorkFolder workspace, PrintWriter progress)
      throws IOException, InterruptedException {
    Builds builds = new Builds(Commands.root(), workspace, progress);
    // A benchmark that is broken in the base must not block the change that repairs it.
    JmhSuite before = new JmhSuite(workspace, builds.jar(base), pattern.pattern(), true);
    JmhSuite after = new JmhSuite(workspace, builds.jar(changed), pattern.pattern(), false);
    if (before.isEmpty() && after.isEmpty()) {
      throw new IOException("no benchmark of either build matches " + pattern);
    }
    return new Interleaving(before::measure, after::measure, rounds, margin, progress::println)
        .run();
  }
}
