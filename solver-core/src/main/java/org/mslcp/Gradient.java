package org.mslcp;

import java.util.Objects;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.problem.DataChange;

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

  Gradient(DataChange gradient) {
    offset = Objects.requireNonNull(gradient.offset());
    matrix = new Matrix(Objects.requireNonNull(gradient.matrix()));
    linear = Objects.requireNonNullElse(gradient.linear(), new double[0]);
    quadratic =
        new Matrix(Objects.requireNonNullElse(gradient.quadratic(), SparseMatrix.zero(0, 0)));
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
