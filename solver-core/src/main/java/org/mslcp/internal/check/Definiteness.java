package org.mslcp.internal.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.NoiseColumns;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.sparse.PositivePivots;
import org.mslcp.internal.sparse.Symbolic;
import org.mslcp.internal.tensor.Lanczos;

/** Tests whether an objective is convex, or a matrix monotone. */
public final class Definiteness {
  /** Data printed with a few digits makes a singular matrix indefinite by about this much. */
  private static final double PRINTED_PRECISION = 1e-5;

  /** Up to this order, a dense factorisation in plain Java costs a small share of any solve. */
  private static final int PLAIN_CHOLESKY_ORDER = 150;

  private Definiteness() {}

  /** Refuses the P of a minimisation unless it is semidefinite. */
  public static void requireConvex(SparseMatrix p, Context context) {
    Arguments.require(
        isSemidefinite(p, context),
        "quadratic",
        "the objective is not convex (or, for a maximum, not concave)");
  }

  /** Whether a symmetric matrix is positive semidefinite, but for rounding. */
  private static boolean isSemidefinite(SparseMatrix p, Context context) {
    return isDiagonallyDominant(p) || hasPositivePivots(p, context);
  }

  /**
   * Whether u'Mu is negative for some u, beyond rounding. Unless the test is {@code thorough}, it
   * looks only at the diagonal of a large matrix.
   */
  public static boolean isNotMonotone(SparseMatrix m, boolean thorough, Context context) {
    if (m.rows() <= PLAIN_CHOLESKY_ORDER) {
      return !isSmallAndMonotone(m);
    }
    if (IntStream.range(0, m.rows())
        .anyMatch(k -> m.get(k, k) < -PRINTED_PRECISION * columnSize(m, k))) {
      return true;
    }
    if (!thorough) {
      return false;
    }
    Triplets sum = new Triplets(m.entries());
    sum.add(0, 0, 1, m);
    sum.add(0, 0, 1, m.transpose());
    for (int k = 0; k < m.rows(); k++) {
      sum.add(k, k, PRINTED_PRECISION * columnSize(m, k));
    }
    return !isSemidefinite(sum.compress(m.rows(), m.rows()), context);
  }

  /** Likewise for an operator, as far as Lanczos's method finds. */
  public static boolean isNotMonotone(OperatorModel model) {
    Lanczos.Operator sum =
        (vector, out) -> {
          Arrays.fill(out, 0);
          model.addProduct(false, 0.5, vector, out);
          model.addProduct(true, 0.5, vector, out);
        };
    double noise = Math.sqrt(PRINTED_PRECISION) * model.largestEntry();
    return Lanczos.least(model.size(), sum, -noise, PRINTED_PRECISION) < -noise;
  }

  private static double columnSize(SparseMatrix m, int column) {
    return Vectors.largest(m.values(), m.starts()[column], m.starts()[column + 1]);
  }

  /** Cholesky's method on the lower triangle of M + M', shifted. */
  private static boolean isSmallAndMonotone(SparseMatrix m) {
    double[][] rows = new double[m.rows()][];
    Arrays.setAll(rows, k -> new double[k + 1]);
    m.forEach((i, j, value) -> rows[Math.max(i, j)][Math.min(i, j)] += i == j ? 2 * value : value);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] - Vectors.dot(row, 0, rows[j], 0, j)) * rows[j][j];
      }
      double pivot = row[i] + PRINTED_PRECISION * columnSize(m, i) - Vectors.dot(row, 0, row, 0, i);
      if (pivot < 0) {
        return false;
      }
      // The diagonal holds reciprocals.
      row[i] = 1 / Math.sqrt(Math.max(pivot, Double.MIN_NORMAL));
    }
    return true;
  }

  static boolean isDiagonallyDominant(SparseMatrix p) {
    for (int j = 0; j < p.columns(); j++) {
      double excess = 0;
      for (int k = p.starts()[j]; k < p.starts()[j + 1]; k++) {
        excess += p.rowIndices()[k] == j ? p.values()[k] : -Math.abs(p.values()[k]);
      }
      if (excess < 0) {
        return false;
      }
    }
    return true;
  }

  /** The lower triangle, with the whole diagonal and an allowance for rounding on it. */
  static SparseMatrix shiftedTriangle(SparseMatrix p) {
    Triplets shifted = new Triplets(p.entries());
    shifted.add(0, 0, 1, p.lowerTriangle());
    double largest = p.largest();
    for (int j = 0; j < p.columns(); j++) {
      shifted.add(j, j, shift(p, j, largest));
    }
    return shifted.compress(p.rows(), p.columns());
  }

  /** A column of noise gets a pivot so large that it has no say. */
  static double shift(SparseMatrix p, int j, double largest) {
    return NoiseColumns.isNoise(p, j, largest)
        ? Math.max(largest, Double.MIN_NORMAL)
        : PRINTED_PRECISION * p.get(j, j);
  }

  private static boolean hasPositivePivots(SparseMatrix p, Context context) {
    SparseMatrix lower = shiftedTriangle(p);
    Symbolic symbolic = context.analyse(lower, 0);
    if (!NativeMemory.fits(symbolic.bytes(false))) {
      return seemsSemidefinite(p);
    }
    PositivePivots pivots = new PositivePivots(symbolic, lower, context.session());
    boolean positive = pivots.holdFor(lower.values());
    pivots.free();
    return positive;
  }

  /**
   * Where no factor fits, Lanczos's method looks for negative curvature, with the diagonal scaled
   * to 1.
   */
  private static boolean seemsSemidefinite(SparseMatrix p) {
    double[] factors = new double[p.rows()];
    double largest = p.largest();
    Arrays.setAll(
        factors, k -> NoiseColumns.isNoise(p, k, largest) ? 0 : 1 / Math.sqrt(p.get(k, k)));
    SparseMatrix scaled = p.scaled(factors, 0, 0);
    Lanczos.Operator product =
        (vector, out) -> {
          Arrays.fill(out, 0);
          scaled.addProduct(1, vector, 0, out, 0);
        };
    return Lanczos.least(p.rows(), product, 0, PRINTED_PRECISION) >= -Math.sqrt(PRINTED_PRECISION);
  }
}
