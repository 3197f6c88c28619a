package org.mslcp.io.internal.solution;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mslcp.Problem;
import org.mslcp.Status;
import org.mslcp.Unknowns;
import org.mslcp.Verification;

/**
 * What a solution file asserts, in the problem's terms.
 *
 * @param problem the one that it speaks of: that of the problem's file, under the solution's law of
 *     friction
 * @param differences how the file's redundant vectors differ from what the unknowns give
 */
public record Claim(
    Problem problem,
    Status status,
    Unknowns unknowns,
    OptionalDouble error,
    OptionalDouble objective,
    List<Difference> differences) {

  /** A stated value that differs from the true one, by a relative {@code size}. */
  record Difference(String place, Object stated, Object found, double size) {
    String sentence() {
      return "the file states " + stated + " for " + place + ", but the data gives " + found;
    }
  }

  /** A sentence for each stated value that is further from the truth than the tolerance. */
  public List<String> contradictions(Verification found) {
    // An error that overflows is written as the largest number.
    OptionalDouble trueError = OptionalDouble.of(Math.min(found.error(), Double.MAX_VALUE));
    return Stream.of(
            differences.stream(),
            difference("the objective", objective, found.objective()),
            difference("the error", error, trueError))
        .flatMap(stream -> stream)
        .filter(difference -> !(difference.size() <= found.tolerance()))
        .map(Difference::sentence)
        .toList();
  }

  private static Stream<Difference> difference(
      String place, OptionalDouble stated, OptionalDouble found) {
    if (stated.isEmpty()) {
      return Stream.empty();
    }
    double value = stated.getAsDouble();
    if (found.isEmpty()) {
      return Stream.of(new Difference(place, value, "none", Double.POSITIVE_INFINITY));
    }
    double truth = found.getAsDouble();
    return Stream.of(
        new Difference(place, value, truth, Math.abs(value - truth) / (1 + Math.abs(truth))));
  }
}
