package org.mslcp.cli;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.mslcp.Attempt;
import org.mslcp.Conflict;

/** Outcomes, for people. */
final class TextReport {
  private TextReport() {}

  static void printSummary(RunSummary outcome, PrintWriter out) {
    out.println();
    out.println(Labels.field("status", Labels.of(outcome.status())));
    printFindings(outcome, out);
    printTimes(outcome, out);
  }

  static void printConflict(Conflict<String> conflict, PrintWriter out) {
    out.println(
        Labels.field(
            "conflict",
            conflict.irreducible()
                ? "these cannot hold together, but without any one of them the rest can"
                : "these cannot hold together, and perhaps fewer cannot"));
    conflict.members().forEach(member -> out.println("  " + member));
  }

  /** The summary between its status and its times. */
  static void printFindings(RunSummary outcome, PrintWriter out) {
    outcome
        .objective()
        .ifPresent(
            value ->
                out.println(Labels.field("objective", String.format(Locale.ROOT, "%.9g", value))));
    out.println(Labels.field("error", String.format(Locale.ROOT, "%.1e", outcome.error())));
    outcome
        .sizeBound()
        .ifPresent(
            bound ->
                out.println(
                    Labels.field(
                        "size bound",
                        String.format(Locale.ROOT, "%.1e (no solution is smaller)", bound))));
    outcome
        .friction()
        .ifPresent(friction -> out.println(Labels.field("friction", describe(friction))));
    out.println(
        Labels.field(
            "iterations",
            outcome.iterations()
                + " ("
                + Labels.of(outcome.algorithm())
                + " on "
                + outcome.backend()
                + ")"));
    int number = 0;
    for (Attempt attempt : outcome.attempts()) {
      out.println(Labels.field("attempt " + ++number, describe(attempt)));
    }
    outcome.notes().forEach(note -> out.println(Labels.field("note", note)));
  }

  private static String describe(Attempt attempt) {
    return String.format(
        Locale.ROOT,
        "%s (%s): %s after %d iterations",
        Labels.of(attempt.method()),
        attempt.description(),
        Labels.of(attempt.reason()),
        attempt.iterations());
  }

  private static String describe(RunSummary.Friction friction) {
    OptionalDouble residual = friction.coulombResidual();
    return Labels.of(friction.law())
        + (residual.isPresent()
            ? String.format(
                Locale.ROOT,
                " (Coulomb residual %.1e, FCLIB's error %.1e)",
                residual.getAsDouble(),
                friction.fclibError().orElseThrow())
            : "");
  }

  static void printRun(int number, RunSummary run, PrintWriter out) {
    if (number == 1) {
      out.println("  run      read     solve  iterations  status");
    }
    out.printf(
        Locale.ROOT,
        "%5d  %8.4f  %8.4f  %10d  %s%n",
        number,
        Labels.seconds(run.readTime()),
        Labels.seconds(run.solveTime()),
        run.iterations(),
        Labels.of(run.status()));
    out.flush();
  }

  static void printFastest(List<RunSummary> runs, PrintWriter out) {
    RunSummary fastest =
        Collections.min(runs, Comparator.comparing(run -> run.readTime().plus(run.solveTime())));
    out.println();
    out.println(Labels.field("fastest", "run " + (runs.indexOf(fastest) + 1)));
    printTimes(fastest, out);
  }

  private static void printTimes(RunSummary outcome, PrintWriter out) {
    out.println(Labels.field("read", Labels.time(outcome.readTime())));
    out.println(Labels.field("solve", Labels.time(outcome.solveTime())));
    outcome
        .phases()
        .forEach(
            (phase, time) ->
                out.printf(Locale.ROOT, "  %-15s%s%n", Labels.of(phase), Labels.time(time)));
  }
}
