package org.mslcp;

import org.mslcp.internal.matrix.SparseMatrix;

/**
 * The gradient of a function of a solution, with respect to the problem's data. A matrix's gradient
 * has that matrix's stored entries; to get one for an entry that is zero, store it with {@link
 * Matrix#sparse}.
 */
public final class Gradient {
  private final double[] offset;
  private final Matrix matrix;
  private final double[] linear;
  private final Matrix quadratic;

  Gradient(double[] offset, SparseMatrix matrix, double[] linear, SparseMatrix quadratic) {
    this.offset = offset;
    this.matrix = new Matrix(matrix);
    this.linear = linear;
    this.quadratic = new Matrix(quadratic);
  }

  /** Returns a copy of the gradient for q, or for a program's b. */
  public double[] offset() {
    return offset.clone();
  }

  /** Returns the gradient for M, or for a program's A. */
  public Matrix matrix() {
    return matrix;
  }

  /** Returns a copy of the gradient for a program's c; it is empty for other problems. */
  public double[] linear() {
    return linear.clone();
  }

  /** Returns the symmetric gradient for a program's P; it is empty for other problems. */
  public Matrix quadratic() {
    return quadratic;
  }
}
