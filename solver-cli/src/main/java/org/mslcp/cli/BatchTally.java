package org.mslcp.cli;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts a batch's rows, and finds its exit code. */
final class BatchTally {
  /** Not the codes' own order, in which a certificate would hide a file that could not be read. */
  private static final List<Integer> BY_SEVERITY =
      List.of(
          ExitCode.SUCCESS,
          ExitCode.INFEASIBLE,
          ExitCode.NEARLY_SOLVED,
          ExitCode.UNFINISHED,
          ExitCode.BAD_INPUT,
          ExitCode.RESOURCES,
          ExitCode.INTERNAL_ERROR);

  private final int files;
  private final Map<String, Integer> statuses = new LinkedHashMap<>();
  private int rows;
  private int mostSevere = ExitCode.SUCCESS;

  BatchTally(int files) {
    this.files = files;
  }

  void add(BatchRow row) {
    rows++;
    statuses.merge(row.status(), 1, Integer::sum);
    mostSevere = moreSevere(mostSevere, row.exitCode());
  }

  /** The number of files that have no row. */
  int missing() {
    return files - rows;
  }

  int exitCode() {
    return missing() > 0 ? moreSevere(mostSevere, ExitCode.UNFINISHED) : mostSevere;
  }

  private static int moreSevere(int one, int other) {
    return BY_SEVERITY.indexOf(one) >= BY_SEVERITY.indexOf(other) ? one : other;
  }

  /** Such as "5 of 8 files: 4 solved, 1 failed". */
  String summary() {
    String counts =
        statuses.entrySet().stream()
            .sorted(
                Map.Entry.<String, Integer>comparingByValue(Comparator.reverseOrder())
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(status -> status.getValue() + " " + status.getKey())
            .collect(Collectors.joining(", "));
    return (missing() > 0 ? rows + " of " : "")
        + files
        + (files == 1 ? " file" : " files")
        + (rows > 0 ? ": " + counts : "");
  }
}
