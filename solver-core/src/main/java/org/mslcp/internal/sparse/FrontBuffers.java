package org.mslcp.internal.sparse;

import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.Panel;

/** One thread's workspace for fronts. */
final class FrontBuffers {
  /** The most columns that one matrix product eliminates; enough for dgemm's full speed. */
  static final int BLOCK = 128;

  /** A strip and a child's columns, 256 kB each, fit the second-level cache together. */
  private static final int STRIP_DOUBLES = 1 << 15;

  private static final int NARROWEST_STRIP = 8;

  /** Some columns of a front. */
  final double[] strip;

  /** Some columns of a child's update, or of the second side. */
  final double[] spare;

  /** For each column of the strip, where its row 0 would lie. */
  final int[] origins;

  final NativeArray operands;

  FrontBuffers(int tallest, NativeMemory memory) {
    strip = new double[stripDoubles(tallest)];
    spare = new double[strip.length];
    origins = new int[tallest];
    operands = memory.allocate(operandDoubles(tallest));
  }

  /** How many columns of a front are assembled at a time. */
  static int stripWidth(int height) {
    return Math.max(NARROWEST_STRIP, STRIP_DOUBLES / height);
  }

  /** The size of a workspace for fronts up to this height. */
  static long doubles(int tallest) {
    return 2L * stripDoubles(tallest) + operandDoubles(tallest);
  }

  private static int stripDoubles(int tallest) {
    long whole = (long) tallest * tallest;
    return Math.toIntExact(
        Math.max(Math.min(whole, STRIP_DOUBLES), (long) NARROWEST_STRIP * tallest));
  }

  private static long operandDoubles(int tallest) {
    return 2L * BLOCK * tallest;
  }

  /** Native matrix 0 or 1, of at most {@link #BLOCK} columns. */
  Panel operand(int which, int rows, int columns) {
    return operands.panel(which * (operands.length() / 2), rows, columns);
  }
}
