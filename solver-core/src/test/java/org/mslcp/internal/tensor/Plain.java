package org.mslcp.internal.tensor;

import java.util.Arrays;
import java.util.Random;
import org.mslcp.Problems;
import org.mslcp.internal.blas.Op;

/** Dense algebra on arrays of rows, in plain loops: the reference for backends. */
final class Plain {
  private Plain() {}

  interface Entry {
    double at(int row, int column);
  }

  static double[][] matrix(int rows, int columns, Entry entry) {
    double[][] matrix = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix[i][j] = entry.at(i, j);
      }
    }
    return matrix;
  }

  static double[][] gaussian(int rows, int columns, Random random) {
    return matrix(rows, columns, (i, j) -> random.nextGaussian());
  }

  static double[][] diagonal(double[] values, int from, int order) {
    return matrix(order, order, (i, j) -> i == j ? values[from + i] : 0);
  }

  static double[][] identity(int order) {
    return matrix(order, order, (i, j) -> i == j ? 1 : 0);
  }

  /** A well-conditioned lower triangle with a positive diagonal. */
  static double[][] triangle(int order, Random random) {
    return matrix(
        order,
        order,
        (i, j) -> i == j ? 1 + random.nextDouble() : i > j ? random.nextGaussian() / order : 0);
  }

  /** A symmetric matrix with these eigenvalues, by a reflection in a random direction. */
  static double[][] withSpectrum(double[] values, int from, int order, Random random) {
    double[] u = Problems.gaussian(order, random);
    double square = Arrays.stream(u).map(entry -> entry * entry).sum();
    return congruence(
        matrix(order, order, (i, j) -> (i == j ? 1 : 0) - 2 * u[i] * u[j] / square),
        diagonal(values, from, order));
  }

  static double[][] transposed(double[][] a) {
    return matrix(a[0].length, a.length, (i, j) -> a[j][i]);
  }

  static double[][] applied(Op op, double[][] a) {
    return op == Op.PLAIN ? a : transposed(a);
  }

  static double[][] lower(double[][] a) {
    return matrix(a.length, a.length, (i, j) -> i >= j ? a[i][j] : 0);
  }

  /** The lower triangle, with NaN where a backend must not look. */
  static double[][] lowerOnly(double[][] a) {
    return matrix(a.length, a.length, (i, j) -> i >= j ? a[i][j] : Double.NaN);
  }

  static double[][] sum(double alpha, double[][] a, double beta, double[][] b) {
    return matrix(a.length, a[0].length, (i, j) -> alpha * a[i][j] + beta * b[i][j]);
  }

  static double[][] symmetricPart(double[][] a) {
    return sum(0.5, a, 0.5, transposed(a));
  }

  static double[][] product(double[][] a, double[][] b) {
    double[][] c = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        for (int j = 0; j < c[i].length; j++) {
          c[i][j] += a[i][k] * b[k][j];
        }
      }
    }
    return c;
  }

  static double[][] gram(double[][] a) {
    return product(a, transposed(a));
  }

  static double[][] congruence(double[][] f, double[][] v) {
    return product(product(f, v), transposed(f));
  }
}
