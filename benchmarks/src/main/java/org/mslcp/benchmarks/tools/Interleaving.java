package org.mslcp.benchmarks.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Measures two builds in turns, for as long as the noise demands.
 *
 * @param rounds the runs of each build between two verdicts
 */
record Interleaving(
    Build base, Build changed, int rounds, double margin, Consumer<String> progress) {
  /**
   * Each verdict risks a false alarm of 5%, and two independent series must both raise one. With
   * four verdicts in each, the whole risk stays under (4 × 5%)² = 4%.
   */
  private static final int MOST_VERDICTS = 4;

  /** Gives the milliseconds of each benchmark in one more run. */
  interface Build {
    Map<String, Double> measure() throws IOException, InterruptedException;
  }

  Regression run() throws IOException, InterruptedException {
    Regression first = series();
    if (!first.slower()) {
      return first;
    }
    progress.accept("measuring afresh, to confirm a slow-down");
    return series();
  }

  private Regression series() throws IOException, InterruptedException {
    List<Map<String, Double>> baseTimes = new ArrayList<>();
    List<Map<String, Double>> newTimes = new ArrayList<>();
    for (int verdicts = 1; ; verdicts++) {
      for (int round = baseTimes.size() + 1; round <= verdicts * rounds; round++) {
        progress.accept("round " + round + " of " + verdicts * rounds);
        // Taking turns to go first cancels a steady drift.
        if (round % 2 == 1) {
          baseTimes.add(base.measure());
          newTimes.add(changed.measure());
        } else {
          newTimes.add(changed.measure());
          baseTimes.add(base.measure());
        }
      }
      Regression result = Regression.judge(baseTimes, newTimes, margin);
      if (!result.tooNoisy() || verdicts == MOST_VERDICTS) {
        return result;
      }
      progress.accept("adding rounds, since the noise could hide a slow-down");
    }
  }
}
