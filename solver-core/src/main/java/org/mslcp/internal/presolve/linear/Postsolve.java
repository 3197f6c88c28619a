package org.mslcp.internal.presolve.linear;

import java.util.Arrays;

/**
 * The steps that undo the reductions, on the original's u with zeros in the removed places. They
 * run from the last recorded to the first, so a reduction records its own steps in reverse too.
 *
 * <p>Each step has a target and a sum: a constant times τ, plus the terms recorded after it. Only
 * {@link #assignAtPoints} lets z depend on y, which keeps the two parts of a ray independent.
 */
final class Postsolve {
  private static final byte ASSIGN = 0;
  private static final byte ASSIGN_AT_POINTS = 1;
  private static final byte AT_LEAST = 2;
  private static final byte AT_MOST = 3;
  private static final int FIRST_CAPACITY = 256;

  private byte[] kinds = new byte[FIRST_CAPACITY];
  private int[] targets = new int[FIRST_CAPACITY];
  private int[] firstTerms = new int[FIRST_CAPACITY];
  private double[] constants = new double[FIRST_CAPACITY];
  private int steps;

  private int[] sources = new int[FIRST_CAPACITY];
  private double[] weights = new double[FIRST_CAPACITY];
  private int terms;

  /** The target becomes the sum. */
  Postsolve assign(int target, double constant) {
    return step(ASSIGN, target, constant);
  }

  /** The target becomes τ times the sum. */
  Postsolve assignAtPoints(int target) {
    return step(ASSIGN_AT_POINTS, target, 0);
  }

  /** The target is raised to the sum if {@code side} is positive, and else lowered to it. */
  Postsolve limit(int target, double side, double constant) {
    return step(side > 0 ? AT_LEAST : AT_MOST, target, constant);
  }

  void keepNonnegative(int target) {
    step(AT_LEAST, target, 0);
  }

  /** Adds a term to the sum of the step last recorded. */
  Postsolve plus(double weight, int source) {
    if (terms == sources.length) {
      sources = Arrays.copyOf(sources, 2 * terms);
      weights = Arrays.copyOf(weights, 2 * terms);
    }
    sources[terms] = source;
    weights[terms++] = weight;
    return this;
  }

  private Postsolve step(byte kind, int target, double constant) {
    if (steps == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * steps);
      targets = Arrays.copyOf(targets, 2 * steps);
      firstTerms = Arrays.copyOf(firstTerms, 2 * steps);
      constants = Arrays.copyOf(constants, 2 * steps);
    }
    kinds[steps] = kind;
    targets[steps] = target;
    firstTerms[steps] = terms;
    constants[steps++] = constant;
    return this;
  }

  void run(double[] u, double tau) {
    int end = terms;
    for (int step = steps - 1; step >= 0; step--) {
      double sum = constants[step] * tau;
      for (int k = firstTerms[step]; k < end; k++) {
        sum += weights[k] * u[sources[k]];
      }
      end = firstTerms[step];
      int target = targets[step];
      u[target] =
          switch (kinds[step]) {
            case ASSIGN -> sum;
            case ASSIGN_AT_POINTS -> tau * sum;
            case AT_LEAST -> Math.max(u[target], sum);
            default -> Math.min(u[target], sum);
          };
    }
  }
}
