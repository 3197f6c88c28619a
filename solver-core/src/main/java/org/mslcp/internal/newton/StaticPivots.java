package org.mslcp.internal.newton;

import org.mslcp.internal.model.Point;
import org.mslcp.internal.sparse.SparseFactor;
import java.util.Arrays;
import org.mslcp.internal.matrix.SparseMatrix;
/** Regularises a sparse matrix, and tells its factorisation which pivots are lost to rounding. */
final class StaticPivots {
  /** A pivot this small beside the terms that it is summed from has no correct digit. */
  private static final double NOISE = Regularization.P("noise", 1e-15);

  /** What stands in for such a pivot, beside the same terms. */
  private static final double REPLACEMENT = Regularization.P("repl", 1e-10);
  private static final double REL = Regularization.P("rel", 1e-15);

  static final double LEAD = Regularization.P("lead", 1e-14), ABS = Regularization.P("abs", 1e3);
private final SparseMatrix matrix;
  private final byte[] signs;
  private final int leading;
private final int regularized;
private final double[] sizes, natural;
  private final int[] diagonal;
  private final double[] thresholds;
  private final double[] replacements;
  private Regularization regularization;

  /** The unknowns from {@code regularized} on are borders, which need none. */
  StaticPivots(SparseLayout layout, byte[] signs, int regularized, Regularization regularization) {
    matrix = layout.matrix();
leading = layout.leading();
sizes = new double[signs.length]; natural = sizes.clone();
    this.signs = signs;
    this.regularized = regularized;
    this.regularization = regularization;
    diagonal = new int[signs.length];
    Arrays.setAll(diagonal, k -> matrix.seek(k, k));
    thresholds = new double[signs.length];
    replacements = new double[signs.length];
  }

  void measure(Point point, int from, int to, int count) {
    double mean = point.s.length == 0 ? 1e-4 : point.gap() / point.s.length;
    for (int k = 0; k < count; k++) {
      natural[to + k] = mean / (T * point.tau * point.tau + point.u[from + k] * point.u[from + k]);
    }
  }
  static final double T = Regularization.P("T", 1), FLOOR = Regularization.P("floor", 1e-16), CAP = Regularization.P("cap", 1e-6), LD = Regularization.P("ld", 1e-6);

  /** Factors the matrix as assembled. If that fails, the next attempt is regularised more. */
  boolean factor(SparseFactor factor) {
    double[] values = matrix.values();
    Arrays.fill(sizes, 0);
    for (int k = 0; k < signs.length; k++) {
      double shift = k >= regularized ? 0 : Math.max(FLOOR, Math.min(CAP, natural[k] * (k < leading ? LEAD : (sizes[k] > 0 ? LD : 1) * (signs[k] > 0 ? regularization.primal() : regularization.dual()))));
      double size = sizes[k] + Math.abs(values[diagonal[k]]);
      values[diagonal[k]] += signs[k] * (shift + REL * size);
      if (k < leading) {
        double inverse = 1 / values[diagonal[k]];
        for (int at = diagonal[k] + 1; at < matrix.starts()[k + 1]; at++) {
          sizes[matrix.rowIndices()[at]] += values[at] * values[at] * inverse;
        }
      }
thresholds[k] = shift / 2 + NOISE * size;
      replacements[k] = Math.max(ABS * shift, REPLACEMENT * size);
    }
    int replaced = factor.factor(values, thresholds, replacements);
    if (Boolean.getBoolean("trace")) System.out.printf(" repl %d", replaced);
    if (replaced < 0) {
      regularization = regularization.times(100);
    }
    return replaced >= 0;
  }
}
