package org.mslcp.internal.newton;

import org.mslcp.internal.cone.Scaling;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Speeds;
import org.mslcp.internal.schur.SchurShare;
import org.mslcp.internal.schur.SparseSink;
import org.mslcp.internal.sparse.Symbolic;

/** A sparse Newton matrix whose pattern has been laid out and analysed. */
record SparseLayout(
    SparseSink sink, SchurShare share, SparseMatrix matrix, int leading, Symbolic symbolic) {
  /** Lays out the constant part plus A'HA, with the {@code leading} unknowns eliminated first. */
  static SparseLayout of(
      SparseMatrix constant,
      boolean bothTriangles,
      Scaling scaling,
      SparseMatrix a,
      int leading,
      Workspace workspace) {
    SparseSink sink =
        new SparseSink(
            constant, bothTriangles, ConicModel.longVector(a.columns()), workspace.backend());
    SchurShare share = scaling.schurShare(a, sink);
    SparseMatrix matrix = sink.layOut();
    return new SparseLayout(
        sink, share, matrix, leading, workspace.context().analyse(matrix, leading));
  }

  /** The time of one assembly and factorisation; {@code sides} is 1 for LDL' and 2 for LU. */
  double nanos(int sides) {
    return sides
            * (1.3 * Speeds.SHARED_FLOP * symbolic.flops()
                + 3 * Speeds.SCATTERED * symbolic.factorEntries())
        + Speeds.SCATTERED * sink.pairs();
  }

  long bytes(int sides) {
    return symbolic.bytes(sides > 1) + 20L * matrix.entries();
  }
}
