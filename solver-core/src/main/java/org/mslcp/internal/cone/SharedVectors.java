package org.mslcp.internal.cone;

/**
 * Whole vectors in which each batch of a scaling keeps its own part. The JIT vectorises only loops
 * whose arrays share an index, and whole vectors for each batch would take quadratic memory.
 */
public final class SharedVectors {
  private final double[] lambda;
  private double[] first = {};
  private double[] second = {};
  private double[] spare = {};

  public SharedVectors(int dimension) {
    lambda = new double[dimension];
  }

  /** The scaled point λ. */
  public double[] lambda() {
    return lambda;
  }

  /** State that lasts from one update to the next. */
  double[] first() {
    first = filled(first);
    return first;
  }

  /** More such state. */
  double[] second() {
    second = filled(second);
    return second;
  }

  /** Scratch for the length of one operation. */
  double[] spare() {
    spare = filled(spare);
    return spare;
  }

  private double[] filled(double[] vector) {
    return vector.length == lambda.length ? vector : new double[lambda.length];
  }
}
