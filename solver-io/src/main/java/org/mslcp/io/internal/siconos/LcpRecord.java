package org.mslcp.io.internal.siconos;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mslcp.BoxProblem;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.Entries;

/** M, q and the numbers after them, which alone tell a relay problem from an LCP. */
final class LcpRecord {
  /** Of a row's terms: a solution may be printed with few digits. */
  private static final double PRINTING = 1e-4;

  private static final String CURE = "; to read M and q alone, state the format siconos-lcp";

  final Entries matrix;
  final double[] offset;
  private final int size;
  private final double[] further;
  private final long offsetLine;

  LcpRecord(InputStream in) throws IOException {
    NumberScanner numbers = new NumberScanner(in);
    size = numbers.size("the number of unknowns");
    matrix = MatrixRecord.read(numbers, size);
    offset = numbers.vector("q", size);
    offsetLine = numbers.line();
    further = numbers.rest(2L * size);
  }

  /** Whether numbers follow that are bounds, or that may be damaged ones, as they solve no LCP. */
  boolean isRelay() {
    return further.length > 0 && (hasOrderedBounds() || !beginsWithSolution());
  }

  long offsetLine() {
    return offsetLine;
  }

  private boolean hasOrderedBounds() {
    return further.length == 2L * size
        && IntStream.range(0, size).allMatch(k -> further[k] <= further[size + k]);
  }

  private boolean beginsWithSolution() {
    if (further.length < size) {
      return false;
    }
    double[] w = offset.clone();
    double[] terms = Arrays.stream(offset).map(Math::abs).toArray();
    matrix.forEach(
        (row, column, value) -> {
          w[row] += value * further[column];
          terms[row] += Math.abs(value * further[column]);
        });
    return IntStream.range(0, size)
        .allMatch(
            k ->
                further[k] >= 0
                    && Double.isFinite(terms[k])
                    && (further[k] > 0 ? Math.abs(w[k]) : -w[k]) <= PRINTING * terms[k]);
  }

  /** The lower bounds come first, and then the upper ones. */
  BoxProblem relay() {
    if (further.length < 2L * size) {
      throw new BadInput(
          offsetLine,
          "a relay problem has "
              + 2L * size
              + " bounds after q, but the numbers end after "
              + further.length
              + CURE);
    }
    BoxProblem.Builder builder =
        BoxProblem.builder().matrix(matrix.toMatrix(size, size)).offset(offset);
    try {
      builder.bounds(Arrays.copyOf(further, size), Arrays.copyOfRange(further, size, 2 * size));
    } catch (IllegalArgumentException fault) {
      throw new BadInput(offsetLine, "after q, " + fault.getMessage() + CURE);
    }
    return builder.build();
  }
}
