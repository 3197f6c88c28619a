package org.mslcp.internal.model;

import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;

/**
 * The program min y'Py/2 + c'y with Ay + b in the blocks' cones, as the model with u = (z, y), M =
 * [0 A; −A' P] and q = (b, c). Here z holds the multipliers.
 */
public sealed interface Program extends AffineModel permits ConicModel, OperatorProgram {
  /** The number of constraint rows, which is also where y and c begin. */
  int rows();

  SparseMatrix p();

  /** The largest magnitude in A. */
  double largestCoefficient();

  /** out += |A| |y|. */
  void addRowSizes(double[] u, double[] out);

  default int unknowns() {
    return p().columns();
  }

  @Override
  default boolean hasLinearObjective() {
    return p().entries() == 0;
  }

  /** c'y. */
  default double linearCost(double[] u) {
    return Vectors.dot(offset(), rows(), u, rows(), unknowns());
  }

  /** b'z. */
  default double dualCost(double[] u) {
    return Vectors.dot(offset(), 0, u, 0, rows());
  }

  /** y'Py. */
  default double curvature(double[] u) {
    SparseMatrix p = p();
    int first = rows();
    double sum = 0;
    for (int j = 0; j < p.columns(); j++) {
      for (int k = p.starts()[j]; k < p.starts()[j + 1]; k++) {
        sum += u[first + j] * p.values()[k] * u[first + p.rowIndices()[k]];
      }
    }
    return sum;
  }
}
