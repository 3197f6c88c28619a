package org.mslcp.internal.matrix;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The columns of a symmetric matrix that cannot be told from zeros, as that of a riskless asset in
 * a computed covariance matrix. Their signs are chance, so they do not make the matrix indefinite.
 */
public final class NoiseColumns {
  /** Of the diagonal entries that a column is coupled to: room for data from an inverse. */
  private static final double OF_NEIGHBOURS = 1e-10;

  /** Of the largest entry: for terms that cancel, leaving a few roundings. */
  private static final double OF_LARGEST = 1e-15;

  /** A remainder up to this comes of printed digits, and shows no indefinite matrix. */
  private static final double PRINTING = 1e-5;

  private NoiseColumns() {}

  /**
   * Factors a matrix as it is if it is semidefinite, since tiny columns may be in small units.
   * Otherwise a column of noise keeps only its diagonal entry, if that is positive.
   */
  public static PivotedCholesky factor(SparseMatrix h) {
    PivotedCholesky whole = new PivotedCholesky(h);
    if (whole.remainder() <= PRINTING) {
      return whole;
    }
    double largest = h.largest();
    BitSet noise = new BitSet();
    IntStream.range(0, h.columns()).filter(j -> isNoise(h, j, largest)).forEach(noise::set);
    SparseMatrix.Formula cleaned =
        (i, j) ->
            !noise.get(i) && !noise.get(j) ? h.get(i, j) : i == j ? Math.max(0, h.get(i, j)) : 0;
    return noise.isEmpty() ? whole : new PivotedCholesky(h.filled(cleaned).withoutZeros());
  }

  /** Whether a column is noise, or empty, in a matrix with this largest magnitude. */
  public static boolean isNoise(SparseMatrix h, int column, double largest) {
    int from = h.starts()[column];
    int to = h.starts()[column + 1];
    double excess = Vectors.largest(h.values(), from, to) - OF_LARGEST * largest;
    if (excess > OF_NEIGHBOURS * largest) {
      return false;
    }
    double neighbours = 0;
    for (int k = from; k < to; k++) {
      int row = h.rowIndices()[k];
      neighbours = Math.max(neighbours, h.values()[k] == 0 ? 0 : h.get(row, row));
    }
    return excess <= OF_NEIGHBOURS * neighbours;
  }
}
