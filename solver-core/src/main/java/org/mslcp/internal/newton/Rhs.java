package org.mslcp.internal.newton;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.Vectors;

/**
 * The right-hand side of MΔu − (Δs, 0) = f and W⁻¹Δx + VΔs = h, with f = linear − residual·r and h
 * = target − point·λ. Keeping r and λ apart lets a system reuse what it knows about them.
 */
public record Rhs(
    double residual, double point, double @Nullable [] linear, double @Nullable [] target) {
  /** Writes f. */
  void linearPart(double[] r, double[] out) {
    combine(-residual, r, linear, out);
  }

  /** Writes h. */
  void scaledPart(double[] lambda, double[] out) {
    combine(-point, lambda, target, out);
  }

  private static void combine(
      double weight, double[] known, double @Nullable [] given, double[] out) {
    if (given == null) {
      Vectors.scale(weight, known, out);
    } else {
      Vectors.combine(weight, known, 1, given, out);
    }
  }
}
