package org.mslcp.internal.tensor;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.mslcp.internal.matrix.Vectors;

/**
 * Estimates the least eigenvalue of a symmetric matrix from products with vectors. An extreme Ritz
 * value converges without reorthogonalisation, so three vectors suffice.
 */
public final class Lanczos {
  private static final int MAX_STEPS = 120;
  private static final int STEPS_BETWEEN_LOOKS = 4;

  /** Fewer steps can miss a lone eigenvalue that the start vector barely contains. */
  private static final int LEAST_STEPS = 12;

  private Lanczos() {}

  /** A symmetric matrix, known by its products. */
  public interface Operator {
    void apply(double[] vector, double[] out);
  }

  /** The least eigenvalue, lowered by its estimated error, or {@code ceiling} if that is less. */
  public static double least(int order, Operator operator, double ceiling, double accuracy) {
    double[] diagonal = new double[MAX_STEPS];
    double[] beside = new double[MAX_STEPS];
    double[] previous = new double[order];
    double[] current = new double[order];
    double[] next = new double[order];
    start(current);
    double earlier = Double.POSITIVE_INFINITY;
    for (int step = 0; ; step++) {
      operator.apply(current, next);
      if (step > 0) {
        Vectors.addScaled(-beside[step - 1], previous, next);
      }
      diagonal[step] = Vectors.dot(current, next);
      Vectors.addScaled(-diagonal[step], current, next);
      beside[step] = Vectors.norm(next);
      int steps = step + 1;
      if (!Double.isFinite(beside[step])) {
        return Double.NaN;
      }
      if (beside[step] <= 1e-12 * (Math.abs(diagonal[step]) + Math.abs(ceiling))) {
        return Math.min(ceiling, leastOfTridiagonal(diagonal, beside, steps));
      }
      if (steps % STEPS_BETWEEN_LOOKS == 0) {
        double ritz = leastOfTridiagonal(diagonal, beside, steps);
        // At the edge of a dense spectrum the error falls like 1/steps², which is the slow case.
        double error = (earlier - ritz) * steps / (2 * STEPS_BETWEEN_LOOKS);
        boolean settled = error <= accuracy * Math.abs(ritz) || ritz - 3 * error >= ceiling;
        if ((settled && steps >= LEAST_STEPS) || steps == MAX_STEPS) {
          return Math.min(ceiling, ritz - error);
        }
        earlier = ritz;
      }
      Vectors.scale(1 / beside[step], next, next);
      double[] spare = previous;
      previous = current;
      current = next;
      next = spare;
    }
  }

  private static void start(double[] vector) {
    SplittableRandom random = new SplittableRandom(vector.length);
    Arrays.setAll(vector, i -> random.nextDouble() - 0.5);
    Vectors.scale(1 / Vectors.norm(vector), vector, vector);
  }

  /** Laguerre's iteration on the characteristic polynomial, which rises to its least root. */
  private static double leastOfTridiagonal(double[] diagonal, double[] beside, int order) {
    double size = Vectors.largest(diagonal, 0, order) + 2 * Vectors.largest(beside, 0, order - 1);
    double shift = -1.001 * size;
    for (int round = 0; round < 60; round++) {
      double inverse = 0;
      double slope = 0;
      double curve = 0;
      double sum = 0;
      double squares = 0;
      for (int k = 0; k < order; k++) {
        // The pivots of T - shift I, with their first two derivatives relative to themselves.
        double coupling = k == 0 ? 0 : beside[k - 1] * beside[k - 1] * inverse;
        double pivot = diagonal[k] - shift - coupling;
        if (!(pivot > 0)) {
          return shift;
        }
        inverse = 1 / pivot;
        curve = coupling * (curve - 2 * slope * slope) * inverse;
        slope = (coupling * slope - 1) * inverse;
        sum -= slope;
        squares += slope * slope - curve;
      }
      double rise =
          order / (sum + Math.sqrt(Math.max(0, (order - 1) * (order * squares - sum * sum))));
      shift += rise;
      if (rise <= 1e-13 * size) {
        break;
      }
    }
    return shift;
  }
}
