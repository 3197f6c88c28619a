package org.mslcp.internal.newton;

import org.mslcp.internal.cone.NtScaling;
import org.mslcp.internal.cone.SharedVectors;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;

/** A slower and more accurate way to a linear program's Schur factor; see {@link #applies}. */
record OrthogonalStrategy(ConicModel model) implements Strategy {
  /** It takes neither equations nor a quadratic objective. */
  boolean applies() {
    return model.p().entries() == 0 && Block.coneDimension(model.blocks()) == model.rows();
  }

  @Override
  public String name() {
    return "schur";
  }

  @Override
  public int order() {
    return model.unknowns();
  }

  @Override
  public long factorEntries() {
    return order() * (order() + 1L) / 2;
  }

  @Override
  public long bytes() {
    return (long) Double.BYTES * order() * ((long) model.size() + order());
  }

  @Override
  public double flops() {
    double congruences =
        model.blocks().stream()
            .filter(block -> !block.isLinear())
            .mapToDouble(block -> 8.0 * block.dimension() * block.rank())
            .sum();
    return order() * (congruences + 3.0 * model.size() * (order() + 30));
  }

  @Override
  public NewtonSystem create(Workshop workshop) {
    SharedVectors shared = new SharedVectors(model.rows());
    NtScaling scaling = workshop.algebra().ntScaling(shared);
    return new SchurSystem(
        model, new OrthogonalSchurMatrix(model.a(), scaling, workshop.backend()), scaling, shared);
  }
}
