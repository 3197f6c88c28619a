package org.mslcp.benchmarks.tools;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Another SDP solver: how to call it, and where it prints its errors. */
enum Peer {
  CSDP("^DIMACS error measures:(.+)$", 6),
  SDPA("^err[1-6] = +(\\S+)", 6),
  DSDP5("^(?:[PD] Infeasible|Relative P - D Objective values): +(\\S+)", 3),
  CLARABEL("^Errors:(.+)$", 3);

  /** Clarabel runs in Python, whose start is not its fault. */
  private static final Pattern OWN_TIME = Pattern.compile("^Seconds: (\\S+)$", Pattern.MULTILINE);

  /** CSDP takes its tolerances from this file in its working folder. */
  static final String CSDP_FILE = "param.csdp";

  static final String CSDP_SETTINGS =
      String.format("axtol=%1$s\natytol=%1$s\nobjtol=%1$s\n", Timing.TOLERANCE);

  private final Pattern errorLine;
  private final int errorCount;

  Peer(String errorLine, int errorCount) {
    this.errorLine = Pattern.compile(errorLine, Pattern.MULTILINE);
    this.errorCount = errorCount;
  }

  String program() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Looks in the folders of a search path, such as PATH; for Clarabel, among Python's packages. */
  Optional<Path> find(String searchPath) throws InterruptedException {
    if (this == CLARABEL) {
      return Python.has(program()) ? Optional.of(Path.of(Python.executable())) : Optional.empty();
    }
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(searchPath)
        .map(folder -> Path.of(folder, program()).toAbsolutePath())
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst();
  }

  /** None writes a solution. SDPA has no option for its tolerance, which is 1e-7 by default. */
  List<String> command(Path executable, String problem) {
    String threads = String.valueOf(Runtime.getRuntime().availableProcessors());
    List<String> command = new ArrayList<>(List.of(executable.toString()));
    command.addAll(
        switch (this) {
          case CSDP -> List.of(problem);
          case SDPA ->
              List.of("-ds", problem, "-o", "/dev/null", "-dimacs", "-numThreads", threads);
          case DSDP5 -> List.of(problem, "-gaptol", Timing.TOLERANCE);
          case CLARABEL -> List.of(Python.script("clarabel_sdpa.py"), problem, Timing.TOLERANCE);
        });
    return command;
  }

  double seconds(WorkFolder.Finished finished) {
    Matcher line = OWN_TIME.matcher(finished.output());
    return this == CLARABEL && line.find() ? Double.parseDouble(line.group(1)) : finished.seconds();
  }

  /** The largest magnitude among the printed errors; NaN if any is missing or no number. */
  double error(String output) {
    List<String> words = new ArrayList<>();
    for (Matcher line = errorLine.matcher(output); line.find(); ) {
      words.addAll(List.of(line.group(1).strip().split(" +")));
    }
    try {
      return words.size() < errorCount
          ? Double.NaN
          : words.stream().mapToDouble(Double::parseDouble).map(Math::abs).reduce(0, Math::max);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
