package org.mslcp.internal.schur;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.Vectors;

/**
 * A constraint matrix as Σ weightₜ vₜvₜ*.
 *
 * @param indices where the vectors have entries
 * @param imaginary the imaginary parts of the vectors, each empty if the matrix is real
 */
record OuterProducts(int[] indices, double[] weights, double[][] vectors, double[][] imaginary) {
  private static final int MOST_RANK = 8;

  /** What is left of a matrix counts as zero below this share of its largest entry. */
  private static final double NEGLIGIBLE_REMAINDER = 1e-14;

  /** A diagonal pivot must be at least this share of the largest entry, or errors would grow. */
  private static final double LEAST_PIVOT = 0.1;

  int numbers() {
    return weights.length * indices.length;
  }

  /**
   * The factors of some entries in the form of {@link BlockConstraints}, if they hold clearly fewer
   * numbers. {@code places} is scratch, filled with −1, as long as the block's order.
   */
  static @Nullable OuterProducts find(
      int[] rows,
      int[] columns,
      double[] values,
      double[] imaginary,
      int from,
      int to,
      int[] places) {
    if (to - from < 3) {
      return null;
    }
    int size = 0;
    int[] indices = new int[Math.min(places.length, 2 * (to - from))];
    for (int k = 2 * from; k < 2 * to; k++) {
      int index = k % 2 == 0 ? rows[k / 2] : columns[k / 2];
      if (places[index] < 0) {
        places[index] = size;
        indices[size++] = index;
      }
    }
    int mostRank = Math.min(MOST_RANK, 2 * (to - from) / (3 * size));
    double[][] rest =
        new double[mostRank == 0 || 8L * (to - from) < (long) size * size ? 0 : size][size];
    double[][] restImaginary = new double[rest.length][imaginary.length == 0 ? 0 : size];
    for (int k = from; rest.length > 0 && k < to; k++) {
      if (imaginary.length > 0) {
        restImaginary[places[columns[k]]][places[rows[k]]] += imaginary[k];
        restImaginary[places[rows[k]]][places[columns[k]]] -= imaginary[k];
      }
      rest[places[rows[k]]][places[columns[k]]] += values[k];
      rest[places[columns[k]]][places[rows[k]]] += values[k];
    }
    for (int k = 0; k < size; k++) {
      places[indices[k]] = -1;
    }
    return rest.length == 0
        ? null
        : eliminate(rest, restImaginary, mostRank, Arrays.copyOf(indices, size));
  }

  /** LDL' with the largest diagonal entry as each pivot, until nothing of the columns is left. */
  private static @Nullable OuterProducts eliminate(
      double[][] rest, double[][] restImaginary, int mostRank, int[] indices) {
    double[] weights = new double[mostRank];
    double[][] vectors = new double[mostRank][];
    double[][] imaginary = new double[mostRank][];
    double negligible = NEGLIGIBLE_REMAINDER * Math.max(largest(rest), largest(restImaginary));
    for (int rank = 0; ; rank++) {
      double largest = Math.max(largest(rest), largest(restImaginary));
      if (largest <= negligible) {
        return new OuterProducts(
            indices,
            Arrays.copyOf(weights, rank),
            Arrays.copyOf(vectors, rank),
            Arrays.copyOf(imaginary, rank));
      }
      int pivot = 0;
      for (int k = 1; k < rest.length; k++) {
        pivot = Math.abs(rest[k][k]) > Math.abs(rest[pivot][pivot]) ? k : pivot;
      }
      if (rank == mostRank || Math.abs(rest[pivot][pivot]) < LEAST_PIVOT * largest) {
        return null;
      }
      weights[rank] = 1 / rest[pivot][pivot];
      vectors[rank] = rest[pivot].clone();
      imaginary[rank] = restImaginary[pivot].clone();
      for (int k = 0; k < rest.length; k++) {
        double real = weights[rank] * vectors[rank][k];
        Vectors.addScaled(-real, vectors[rank], rest[k]);
        if (imaginary[rank].length > 0) {
          double other = weights[rank] * imaginary[rank][k];
          Vectors.addScaled(-other, imaginary[rank], rest[k]);
          Vectors.addScaled(-real, imaginary[rank], restImaginary[k]);
          Vectors.addScaled(other, vectors[rank], restImaginary[k]);
        }
      }
    }
  }

  private static double largest(double[][] matrix) {
    double largest = 0;
    for (double[] row : matrix) {
      largest = Math.max(largest, Vectors.largest(row));
    }
    return largest;
  }
}
