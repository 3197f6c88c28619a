package org.mslcp.internal.newton;

import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.cone.Scaling;
import org.mslcp.internal.cone.SharedVectors;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.schur.SchurShare;

/**
 * Factors a program's dense Schur matrix.
 *
 * @param anyScaling whether a cheaper scaling may replace Nesterov and Todd's
 */
public record SchurStrategy(ConicModel model, boolean anyScaling) implements Strategy {
  @Override
  public String name() {
    return "schur";
  }

  @Override
  public int order() {
    return model.size() - Block.coneDimension(model.blocks());
  }

  @Override
  public long factorEntries() {
    return bordered() ? (long) order() * order() : order() * (order() + 1L) / 2;
  }

  @Override
  public long bytes() {
    return Double.BYTES * Math.min((long) order() * order(), Long.MAX_VALUE >> 6);
  }

  @Override
  public double flops() {
    return (2.0 / 3 * order() + 100) * factorEntries();
  }

  private boolean bordered() {
    return order() > model.unknowns();
  }

  @Override
  public NewtonSystem create(Workshop workshop) {
    Algebra algebra = workshop.algebra();
    SharedVectors shared = new SharedVectors(algebra.dimension());
    Scaling scaling =
        anyScaling ? algebra.economicalScaling(shared, flops()) : algebra.ntScaling(shared);
    SparseMatrix equations = model.a().rowRange(algebra.dimension(), model.rows());
    SchurShare share = scaling.schurShare(model.a());
    return new SchurSystem(
        model,
        new DenseSchurMatrix(share, equations, model.p(), workshop.backend()),
        scaling,
        shared);
  }
}
