package org.mslcp;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.problem.DataChange;

/**
 * A direction in which a problem's data changes. Each {@code with} method returns a changed copy.
 */
public final class Perturbation {
  private static final Perturbation NONE = new Perturbation(null, null, null, null);

  private final double @Nullable [] offset;
  private final @Nullable Matrix matrix;
  private final double @Nullable [] linear;
  private final @Nullable Matrix quadratic;

  private Perturbation(
      double @Nullable [] offset,
      @Nullable Matrix matrix,
      double @Nullable [] linear,
      @Nullable Matrix quadratic) {
    this.offset = offset;
    this.matrix = matrix;
    this.linear = linear;
    this.quadratic = quadratic;
  }

  DataChange change() {
    return new DataChange(
        offset,
        matrix == null ? null : matrix.entries(),
        linear,
        quadratic == null ? null : quadratic.entries());
  }

  /** Returns the direction in which nothing changes. */
  public static Perturbation none() {
    return NONE;
  }

  /** Sets the change of q, or of a program's b. */
  public Perturbation withOffset(double... offset) {
    return new Perturbation(Arguments.finiteCopy(offset, "offset"), matrix, linear, quadratic);
  }

  /** Sets the change of M, or of a program's A. It may have any pattern. */
  public Perturbation withMatrix(Matrix matrix) {
    return new Perturbation(offset, Arguments.present(matrix, "matrix"), linear, quadratic);
  }

  /** Sets the change of a program's c. */
  public Perturbation withLinear(double... linear) {
    return new Perturbation(offset, matrix, Arguments.finiteCopy(linear, "linear"), quadratic);
  }

  /** Sets the change of a program's P, with both its triangles. */
  public Perturbation withQuadratic(Matrix quadratic) {
    Matrix change = Arguments.present(quadratic, "quadratic");
    Arguments.require(
        change.rows() == change.columns() && change.entries().isSymmetric(),
        "quadratic",
        "is not symmetric; give both triangles");
    return new Perturbation(offset, matrix, linear, change);
  }
}
