package org.mslcp.internal.presolve.linear;

import org.mslcp.internal.model.ConicModel;

/** Two reductions in a row. */
record Chain(ProgramReduction first, ProgramReduction second) implements ProgramReduction {
  @Override
  public ConicModel reduced() {
    return second.reduced();
  }

  @Override
  public double[] restore(double[] u, double tau) {
    return first.restore(second.restore(u, tau), tau);
  }

  @Override
  public double objective(double reducedObjective) {
    return first.objective(second.objective(reducedObjective));
  }
}
