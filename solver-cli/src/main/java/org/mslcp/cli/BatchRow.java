package org.mslcp.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mslcp.Solution;
import org.mslcp.io.FileResult;
import org.mslcp.io.ProblemFile;

/**
 * What a batch reports of one file. It holds no vectors, so any number of rows fit in memory.
 *
 * @param outcome absent if the file could not be read or solved
 * @param solution where its solution was written
 * @param message the cause of a failure, or else the warnings and notes; on one line
 */
record BatchRow(
    Path file,
    @Nullable RunSummary outcome,
    @Nullable Path solution,
    String message,
    int exitCode) {
  static final List<String> COLUMNS =
      List.of(
          "file",
          "status",
          "objective",
          "error",
          "iterations",
          "readSeconds",
          "solveSeconds",
          "solution",
          "message");

  static BatchRow of(FileResult result) {
    if (result.failure().isPresent()) {
      return failed(result.path(), null, result.failure().get());
    }
    ProblemFile file = result.file().orElseThrow();
    Solution solution = result.solution().orElseThrow();
    RunSummary outcome = RunSummary.of(file, solution, result.readTime(), solution.solveTime());
    List<String> sentences = new ArrayList<>(file.warnings());
    sentences.addAll(outcome.notes());
    return new BatchRow(
        result.path(), outcome, null, String.join("; ", sentences), ExitCode.of(outcome.status()));
  }

  BatchRow savedAs(Path target) {
    return new BatchRow(file, outcome, target, message, exitCode);
  }

  /** The solve's own figures still stand. */
  BatchRow unsaved(Throwable fault) {
    return failed(file, outcome, fault);
  }

  /** The words and the code are those with which solve would end, less the file's name. */
  private static BatchRow failed(Path file, @Nullable RunSummary outcome, Throwable fault) {
    if (fault instanceof IllegalArgumentException) {
      return new BatchRow(file, outcome, null, "" + fault.getMessage(), ExitCode.BAD_INPUT);
    }
    StringWriter said = new StringWriter();
    int exitCode = Failures.report(fault, new PrintWriter(said));
    String message = said.toString().strip();
    for (String prefix : List.of("mslcp: ", file + ": ", file + ", ")) {
      message = message.startsWith(prefix) ? message.substring(prefix.length()) : message;
    }
    return new BatchRow(file, outcome, null, message.replaceAll("\\R\\s*", " "), exitCode);
  }

  String status() {
    return outcome == null ? "failed" : Labels.of(outcome.status());
  }

  /** The values that this row has, by column: paths, strings and finite numbers. */
  Map<String, Object> values() {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("file", file);
    values.put("status", status());
    if (outcome != null) {
      if (Double.isFinite(outcome.objective().orElse(Double.NaN))) {
        values.put("objective", outcome.objective().getAsDouble());
      }
      values.put("error", Double.isFinite(outcome.error()) ? outcome.error() : Double.MAX_VALUE);
      values.put("iterations", outcome.iterations());
      values.put("readSeconds", Labels.seconds(outcome.readTime()));
      values.put("solveSeconds", Labels.seconds(outcome.solveTime()));
    }
    if (solution != null) {
      values.put("solution", solution);
    }
    if (!message.isEmpty()) {
      values.put("message", message);
    }
    return values;
  }
}
