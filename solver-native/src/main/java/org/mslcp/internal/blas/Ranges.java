package org.mslcp.internal.blas;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntConsumer;

/**
 * Splits a loop over a team where that pays. The split depends only on sizes, so results repeat.
 *
 * <p>The methods that take no team use the calling thread's, if it has one. They are for single
 * passes over vectors, and no limit stops them halfway.
 */
public final class Ranges {
  /** Less work than this, in nanoseconds, gains nothing even from a thread that is awake. */
  private static final double WORTH_SHARING = 12_000;

  /** A part takes at least this long, beside which handing it out costs little. */
  private static final double LEAST_PART_NANOS = 5_000;

  /** Short loops have one part for each thread, which then finds its data in its own cache. */
  private static final double FURTHER_PART_NANOS = 25_000;

  /** In longer ones, more parts let the other threads make up for a late one. */
  private static final int PARTS_PER_THREAD = 4;

  private Ranges() {}

  /** Work on the items from {@code from} up to {@code to}. */
  @FunctionalInterface
  public interface Body {
    void run(int from, int to);
  }

  /** Work that yields a number. */
  @FunctionalInterface
  public interface Measure {
    double of(int from, int to);
  }

  /** Whether a loop may be split at all. The test spares a short loop the object for its body. */
  public static boolean isLong(int count, double nanos) {
    return count * nanos >= WORTH_SHARING;
  }

  /** The number of parts that the calling thread would split a loop into. */
  public static int parts(int count, double nanos) {
    Team team = isLong(count, nanos) ? Team.currentIfAny() : null;
    return team == null ? 1 : parts(team, count, nanos);
  }

  /** Runs each of so many parts, as {@link #parts} has counted them. */
  public static void each(int parts, IntConsumer part) {
    Team team = parts > 1 ? Team.currentIfAny() : null;
    if (team != null) {
      team.share(parts, (pass, worker) -> part.accept(part(team, pass, parts)));
      return;
    }
    for (int index = 0; index < parts; index++) {
      part.accept(index);
    }
  }

  private static void each(Team team, int parts, IntConsumer part) {
    team.forEach(parts, (pass, worker) -> part.accept(part(team, pass, parts)));
  }

  /** A thread's parts are neighbours, so it has the same items however finely a loop is split. */
  private static int part(Team team, int pass, int parts) {
    int worker = pass % team.size();
    return worker * (parts / team.size())
        + Math.min(worker, parts % team.size())
        + pass / team.size();
  }

  /** Runs the body over all items, each of which takes about {@code nanos}. */
  public static void split(Team team, int count, double nanos, Body body) {
    int parts = parts(team, count, nanos);
    if (parts == 1) {
      body.run(0, count);
    } else {
      each(team, parts, part -> body.run(edge(part, parts, count), edge(part + 1, parts, count)));
    }
  }

  public static void split(int count, double nanos, Body body) {
    int parts = parts(count, nanos);
    if (parts == 1) {
      body.run(0, count);
    } else {
      each(parts, part -> body.run(edge(part, parts, count), edge(part + 1, parts, count)));
    }
  }

  /** The least result over all parts; NaN if any is. */
  public static double least(Team team, int count, double nanos, Measure measure) {
    int parts = parts(team, count, nanos);
    if (parts == 1) {
      return measure.of(0, count);
    }
    double[] results = new double[parts];
    each(
        team,
        parts,
        part -> results[part] = measure.of(edge(part, parts, count), edge(part + 1, parts, count)));
    return fold(results, Math::min);
  }

  /** The largest result over all parts; NaN if any is. */
  public static double largest(int count, double nanos, Measure measure) {
    int parts = parts(count, nanos);
    return parts == 1 ? measure.of(0, count) : fold(results(parts, count, measure), Math::max);
  }

  /** The sum of the parts' results, in their order. */
  public static double sum(int count, double nanos, Measure measure) {
    int parts = parts(count, nanos);
    return parts == 1 ? measure.of(0, count) : fold(results(parts, count, measure), Double::sum);
  }

  private static double[] results(int parts, int count, Measure measure) {
    double[] results = new double[parts];
    each(
        parts,
        part -> results[part] = measure.of(edge(part, parts, count), edge(part + 1, parts, count)));
    return results;
  }

  private static double fold(double[] results, DoubleBinaryOperator operator) {
    double folded = results[0];
    for (int part = 1; part < results.length; part++) {
      folded = operator.applyAsDouble(folded, results[part]);
    }
    return folded;
  }

  private static int parts(Team team, int count, double nanos) {
    if (team.size() == 1 || !isLong(count, nanos)) {
      return 1;
    }
    double total = count * nanos;
    int rounds = (int) Math.min(PARTS_PER_THREAD, total / team.size() / FURTHER_PART_NANOS);
    return (int)
        Math.min(Math.min(count, total / LEAST_PART_NANOS), Math.max(1, rounds) * team.size());
  }

  /** Where a part of so many items begins. */
  public static int edge(int part, int parts, int count) {
    return (int) ((long) part * count / parts);
  }
}
