package org.mslcp.internal.newton;

import org.mslcp.internal.cone.Scaling;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.schur.SchurShare;
import org.mslcp.internal.schur.SparseSink;
import org.mslcp.internal.sparse.Symbolic;

/** A sparse Newton matrix whose pattern has been laid out and analysed. */
record SparseLayout(
    SparseSink sink, SchurShare share, SparseMatrix matrix, int leading, Symbolic symbolic) {
  /**
   * What one multiplication in an assembly, or one entry of a factor, costs in dgemm's operations.
   */
  private static final double SCATTERED_COST = 60;

  /** Lays out the constant part plus A'HA, with the {@code leading} unknowns eliminated first. */
  static SparseLayout of(
      SparseMatrix constant,
      boolean bothTriangles,
      Scaling scaling,
      SparseMatrix a,
      int leading,
      Workshop workshop) {
    SparseSink sink =
        new SparseSink(
            constant, bothTriangles, ConicModel.longVector(a.columns()), workshop.backend());
    SchurShare share = scaling.schurShare(a, sink);
    SparseMatrix matrix = sink.layOut();
    return new SparseLayout(
        sink, share, matrix, leading, workshop.facilities().analyse(matrix, leading));
  }

  /** The cost of one assembly and factorisation; {@code sides} is 1 for LDL' and 2 for LU. */
  double flops(int sides) {
    return sides * (1.3 * symbolic.flops() + 3 * SCATTERED_COST * symbolic.factorEntries())
        + SCATTERED_COST * sink.pairs();
  }

  long bytes(int sides) {
    return symbolic.bytes(sides > 1) + 20L * matrix.entries();
  }
}
