package org.mslcp.internal.newton;

import org.mslcp.internal.cone.Scaling;
import org.mslcp.internal.cone.SharedVectors;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.AffineModel;

/**
 * Factors M + H⁻¹ as a sparse matrix: by LDL' if M is symmetric, else by LU. Its symmetric part is
 * positive definite when M is monotone, so static pivots serve.
 */
final class SparseStrategy implements Strategy {
  private final AffineModel model;
  private final int sides;

  /** The scaling with x and s exchanged, whose H is the inverse of the method's. */
  private final Scaling inverse;

  private final SparseLayout layout;

  SparseStrategy(AffineModel model, boolean symmetric, Workspace workspace) {
    this.model = model;
    sides = symmetric ? 1 : 2;
    int cone = workspace.algebra().dimension();
    inverse = workspace.algebra().ntScaling(new SharedVectors(cone));
    SparseMatrix matrix = model.matrix();
    layout =
        SparseLayout.of(
            symmetric ? matrix.lowerTriangle() : matrix,
            !symmetric,
            inverse,
            SparseMatrix.identity(model.size()).rowRange(0, cone),
            0,
            workspace);
  }

  @Override
  public Cost cost() {
    return new Cost(
        "sparse",
        layout.matrix().rows(),
        sides * layout.symbolic().factorEntries(),
        layout.bytes(sides),
        sides * layout.symbolic().flops(),
        layout.nanos(sides));
  }

  @Override
  public NewtonSystem create(Workspace workspace) {
    return new SparseSystem(model, layout, inverse, sides == 1, workspace);
  }
}
