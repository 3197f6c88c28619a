package org.mslcp.io.internal.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/** Numbers that read back as the same doubles. */
final class RoundTripNumbers {
  private RoundTripNumbers() {}

  /** The fewest digits that identify a double, which Java 17's own method does not always give. */
  static String text(double value) {
    String digits = NumberOutput.toString(value + 0.0, true);
    return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
  }

  /**
   * Undoes one rounded operation of a reader. If any double gives the wanted result, then so does
   * the rounded inverse or a neighbour of it; the shortest is likeliest to be what someone wrote.
   */
  static OptionalDouble preimage(double inverse, DoublePredicate givesResult) {
    double best = Double.NaN;
    for (double candidate : new double[] {inverse, Math.nextDown(inverse), Math.nextUp(inverse)}) {
      if (givesResult.test(candidate)
          && (Double.isNaN(best) || text(candidate).length() < text(best).length())) {
        best = candidate;
      }
    }
    return Double.isNaN(best) ? OptionalDouble.empty() : OptionalDouble.of(best);
  }
}
