package org.mslcp.internal.newton;

import org.mslcp.internal.model.Model;

/** Factors the whole scaled system. It takes any model. */
public record DenseStrategy(Model model) implements Strategy {
  @Override
  public String name() {
    return "dense";
  }

  @Override
  public int order() {
    return model.size();
  }

  @Override
  public long factorEntries() {
    return (long) order() * order();
  }

  @Override
  public long bytes() {
    return 2 * Double.BYTES * Math.min(factorEntries(), Long.MAX_VALUE >> 6);
  }

  @Override
  public double flops() {
    return (2.0 / 3 * order() + 150) * factorEntries();
  }

  @Override
  public NewtonSystem create(Workshop workshop) {
    return new DenseSystem(model, workshop.algebra(), workshop.backend());
  }
}
