package org.mslcp.internal.blas;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/** Cuts one BLAS call into equal work for the calling thread's team. */
final class Slices {
  /** Cuts fall on multiples of the kernels' register tiles. */
  private static final int TILE = 8;

  private Slices() {}

  interface Body {
    void run(int from, int count);
  }

  static void evenly(int length, Body body) {
    cut(length, share -> share, body);
  }

  /** Cuts the columns of a lower triangle into equal areas. */
  static void ofTriangle(int order, Body body) {
    cut(order, share -> 1 - Math.sqrt(1 - share), body);
  }

  private static void cut(int length, DoubleUnaryOperator position, Body body) {
    Team team = Objects.requireNonNull(NativeThread.current().team);
    int parts = team.size();
    team.forEach(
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
