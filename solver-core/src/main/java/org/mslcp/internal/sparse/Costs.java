package org.mslcp.internal.sparse;

/**
 * Predicted nanoseconds for one side, on one core of an AMD EPYC with AVX-512. They steer merging
 * and scheduling, where only their ratios matter, and those not much: halving the overhead of a
 * front changed times by under 5%.
 */
final class Costs {
  /** Starting a parallel loop whose threads may be parked. */
  static final double FORK = 30_000;

  private static final double FLOP = 0.025;
  private static final double ASSEMBLED_ENTRY = 1.0;
  private static final double THIN_PRODUCT = 0.7;
  private static final double FACTORED_FRONT = 1000;
  private static final double FACTORED_COLUMN = 10;
  private static final double SOLVED_FRONT = 60;
  private static final double SOLVED_ROW = 1.5;
  private static final double SOLVED_ENTRY = 0.35;
  private static final double SOLVED_THIN_ENTRY = 1.2;
  private static final double SOLVES_PER_FACTORISATION = 6;

  private Costs() {}

  /** What the zeros cost that a child gains when it is merged into a front of this height. */
  static double padding(int width, int below, int parentHeight) {
    return work(width, parentHeight) - work(width, below);
  }

  /** What a front costs beyond the work on its own columns; merging saves it. */
  static double overhead(int below) {
    return total(0, below);
  }

  private static double work(int width, int below) {
    return total(width, width + below) - total(0, below);
  }

  private static double total(int width, int height) {
    return factorFront(width, height) + SOLVES_PER_FACTORISATION * solveFront(width, height);
  }

  static double factorFront(double width, double height) {
    double below = height - width;
    double flops = width * (below * height + width * width / 3);
    return FACTORED_FRONT + FLOP * flops + ASSEMBLED_ENTRY * height * height / 2;
  }

  /** Computing a thin column, without its update of a front. */
  static double factorThin(int count) {
    return FACTORED_COLUMN + 2 * ASSEMBLED_ENTRY * count;
  }

  /** Subtracting a thin column's outer product from a front, entry by entry. */
  static double scatterThin(double rows) {
    return FACTORED_COLUMN + THIN_PRODUCT * rows * rows / 2;
  }

  /** The same as one of many columns, padded with zeros, in a matrix product. */
  static double batchThin(double height) {
    return 10 * FACTORED_COLUMN + height * (2 * ASSEMBLED_ENTRY + FLOP * height);
  }

  static double solveFront(double width, double height) {
    return SOLVED_FRONT + SOLVED_ROW * height + SOLVED_ENTRY * width * (height - width / 2);
  }

  static double solveThin(int count) {
    return SOLVED_THIN_ENTRY * (count + 2);
  }
}
