package org.mslcp.io.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mslcp.Matrix;

/** The arithmetic with which the vectors of a solution file are confirmed. */
public final class VectorArithmetic {
  private VectorArithmetic() {}

  /** The largest magnitude. */
  public static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** The same, but fit to divide by. */
  public static double largestOrOne(double[] values) {
    double largest = largest(values);
    return largest == 0 ? 1 : largest;
  }

  /** M(x, y) + q, summed in the solver's order so that large terms round as they did there. */
  public static double[] image(Matrix matrix, double[] offset, double[] x, double... y) {
    double[] rows = offset.clone();
    matrix.forEachEntry(
        (row, column, value) ->
            rows[row] += value * (column < x.length ? x[column] : y[column - x.length]));
    return rows;
  }

  public static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(k -> first[k] * second[k]).sum();
  }
}
