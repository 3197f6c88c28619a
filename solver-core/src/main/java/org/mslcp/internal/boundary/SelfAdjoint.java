package org.mslcp.internal.boundary;

import org.mslcp.internal.matrix.Vectors;

/** Checks the real components of a matrix that a caller gives for a matrix cone. */
public final class SelfAdjoint {
  /** Of the largest entry: room for a matrix that came from a product or an inverse. */
  private static final double ASYMMETRY = 1e-10;

  private SelfAdjoint() {}

  /** Requires a symmetric real part and skew imaginary parts, all finite and of the given order. */
  public static void require(double[][][] components, int order) {
    double largest = 0;
    for (int k = 0; k < components.length; k++) {
      String name = name(k);
      Arguments.length(Arguments.present(components[k], name).length, order, name);
      for (int i = 0; i < order; i++) {
        String row = name + "[" + i + "]";
        Arguments.length(Arguments.finite(components[k][i], row).length, order, row);
        largest = Math.max(largest, Vectors.largest(components[k][i], 0, order));
      }
    }
    for (int k = 0; k < components.length; k++) {
      requireMirrored(components[k], k, ASYMMETRY * largest);
    }
  }

  private static void requireMirrored(double[][] matrix, int component, double tolerance) {
    double sign = component == 0 ? 1 : -1;
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (Math.abs(matrix[i][j] - sign * matrix[j][i]) > tolerance) {
          throw new IllegalArgumentException(
              name(component)
                  + (component == 0 ? ": is not symmetric: " : ": is not skew-symmetric: ")
                  + entry(matrix, i, j)
                  + (i == j ? "" : ", but " + entry(matrix, j, i)));
        }
      }
    }
  }

  private static String entry(double[][] matrix, int i, int j) {
    return "entry (" + i + ", " + j + ") is " + matrix[i][j];
  }

  private static String name(int component) {
    return "components[" + component + "]";
  }
}
