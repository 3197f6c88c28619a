package org.mslcp.internal.sparse;

import static org.mslcp.internal.ordering.Forests.NONE;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** The diagonal D, and the rule that replaces its unsafe entries. */
final class Pivots {
  /** How far above the rounding that it reveals a pivot of the wrong sign is put. */
  private static final double WRONG_SIGN_MARGIN = 10;

  /** The expected sign of a pivot that may keep either. */
  private static final byte EITHER_SIGN = 0;

  final double[] values;
  final double[] inverses;

  private final int[] order;
  private final int[] sources;
  private final byte[] signs;
  private final AtomicInteger replaced = new AtomicInteger();
  private final double[] limits;
  private double[] thresholds = {};
  private double[] replacements = {};
  private volatile boolean failed;

  Pivots(int[] order, int[] sources, byte[] signs) {
    this.order = order;
    this.sources = sources;
    this.signs = new byte[order.length];
    for (int column = 0; column < order.length; column++) {
      this.signs[column] = signs[order[column]];
    }
    limits = new double[order.length];
    values = new double[order.length];
    inverses = new double[order.length];
  }

  /** The expected signs of pivots that keep their own. */
  static byte[] eitherSign(int size) {
    byte[] signs = new byte[size];
    Arrays.fill(signs, EITHER_SIGN);
    return signs;
  }

  /** Begins a factorisation; both arrays are indexed by unknown. */
  void begin(double[] newThresholds, double[] newReplacements) {
    thresholds = newThresholds;
    replacements = newReplacements;
    replaced.set(0);
    failed = false;
  }

  /**
   * Sets a range of {@link #values} to the matrix's own diagonal, and fetches their thresholds. In
   * a loop of their own, these scattered reads overlap.
   */
  void load(int from, int to, double[] matrix) {
    for (int column = from; column < to; column++) {
      values[column] = sources[column] == NONE ? 0 : matrix[sources[column]];
      limits[column] = thresholds[order[column]];
    }
  }

  /** Settles a loaded column's pivot, and returns its inverse. */
  double accept(int column, double candidate) {
    double sign = signs[column];
    if (sign == EITHER_SIGN) {
      sign = candidate < 0 ? -1 : 1;
    }
    double pivot = candidate;
    if (candidate * sign < limits[column]) {
      // A wrong sign shows how large the rounding is; a smaller pivot would make its column
      // explode.
      pivot = sign * Math.max(replacements[order[column]], -WRONG_SIGN_MARGIN * candidate * sign);
      replaced.incrementAndGet();
    }
    double inverse = 1 / pivot;
    if (!Double.isFinite(candidate) || !Double.isFinite(pivot * inverse)) {
      failed = true;
    }
    values[column] = pivot;
    inverses[column] = inverse;
    return inverse;
  }

  /** Applies a range of D⁻¹ to x. */
  void divide(int from, int to, double[] x) {
    for (int column = from; column < to; column++) {
      x[column] *= inverses[column];
    }
  }

  boolean failed() {
    return failed;
  }

  int replaced() {
    return replaced.get();
  }
}
