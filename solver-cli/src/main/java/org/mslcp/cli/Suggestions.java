package org.mslcp.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Guesses what a mistyped option or subcommand was meant to be. picocli's own guess for an option
 * looks only at its first two letters.
 */
final class Suggestions {
  /** A guess may differ in one letter, and in one more for each so many that were typed. */
  private static final int LETTERS_PER_SLIP = 4;

  /** A shorter beginning fits too many names to be a hint. */
  private static final int SHORTEST_BEGINNING = 3;

  private Suggestions() {}

  /** The words to append to a fault's message, or none. */
  static String after(ParameterException fault) {
    if (!(fault instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return "";
    }
    String typed = unmatched.getUnmatched().get(0);
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    Collection<String> names =
        typed.startsWith("-") ? command.optionsMap().keySet() : command.subcommands().keySet();
    String word = bare(typed);
    return names.stream()
        .filter(name -> bare(name).length() > 1)
        .filter(name -> slips(word, bare(name)) <= 1 + word.length() / LETTERS_PER_SLIP)
        .min(Comparator.comparingInt(name -> slips(word, bare(name))))
        .map(name -> "; did you mean '" + name + "'?")
        .orElse("");
  }

  /** Without leading dashes, an attached value or capitals. */
  private static String bare(String word) {
    return word.replaceAll("^-+|=.*", "").toLowerCase(Locale.ROOT);
  }

  /** The letters to add, drop, change or swap. Stopping early counts as one slip. */
  private static int slips(String typed, String name) {
    if (typed.length() >= SHORTEST_BEGINNING && name.startsWith(typed)) {
      return name.equals(typed) ? 0 : 1;
    }
    int[][] cost = new int[typed.length() + 1][name.length() + 1];
    for (int i = 0; i <= typed.length(); i++) {
      for (int j = 0; j <= name.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = typed.charAt(i - 1) == name.charAt(j - 1) ? 0 : 1;
        cost[i][j] =
            Math.min(cost[i - 1][j - 1] + change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && typed.charAt(i - 1) == name.charAt(j - 2)
            && typed.charAt(i - 2) == name.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
        }
      }
    }
    return cost[typed.length()][name.length()];
  }
}
