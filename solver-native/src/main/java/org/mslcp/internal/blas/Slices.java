package org.mslcp.internal.blas;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * Cuts one BLAS call into equal work: for the calling thread's team to share, and so that a huge
 * call can be stopped between its slices.
 */
final class Slices {
  /** Cuts fall on multiples of the kernels' register tiles. */
  private static final int TILE = 8;

  /** A core takes about half a second for this many operations. */
  private static final double UNBROKEN_FLOPS = 2e10;

  /** Each slice packs the other operand anew, which this many vectors make negligible. */
  private static final int LEAST_VECTORS = 512;

  private Slices() {}

  interface Body {
    void run(int from, int count);
  }

  /** The number of slices for a call of so many operations on so many vectors; 1 is no cut. */
  static int count(double flops, int vectors) {
    int shares = shares(flops);
    if (flops <= UNBROKEN_FLOPS) {
      return shares;
    }
    int wanted = (int) Math.ceil(flops / shares / UNBROKEN_FLOPS);
    return shares * Math.max(1, Math.min(wanted, vectors / shares / LEAST_VECTORS));
  }

  /** One slice for each thread that a call of so many operations is worth sharing with. */
  static int shares(double flops) {
    return NativeThread.current().shares(flops);
  }

  /**
   * How many of so many slices should cut the longer side of a product. Each of those cuts its
   * other side, so that the tiles are nearly square, and so pack the least of their operands.
   */
  static int ofLongerSide(int slices, int longer, int shorter) {
    int cuts = (int) Math.min(slices, Math.ceil(Math.sqrt((double) slices * longer / shorter)));
    while (slices % cuts != 0) {
      cuts++;
    }
    return cuts;
  }

  static Team team() {
    return Objects.requireNonNull(NativeThread.current().team);
  }

  static void evenly(int slices, int length, Body body) {
    cut(slices, length, share -> share, body);
  }

  /** Cuts the columns of a lower triangle into equal areas. */
  static void ofTriangle(int slices, int order, Body body) {
    cut(slices, order, share -> 1 - Math.sqrt(1 - share), body);
  }

  private static void cut(int parts, int length, DoubleUnaryOperator position, Body body) {
    team()
        .forEach(
            parts,
            (part, worker) -> {
              int from = edge(length, position.applyAsDouble((double) part / parts));
              int to =
                  part == parts - 1
                      ? length
                      : edge(length, position.applyAsDouble((part + 1.0) / parts));
              if (to > from) {
                body.run(from, to - from);
              }
            });
  }

  private static int edge(int length, double position) {
    return Math.min(length, TILE * (int) Math.round(position * length / TILE));
  }
}
