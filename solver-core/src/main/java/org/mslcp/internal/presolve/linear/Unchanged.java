package org.mslcp.internal.presolve.linear;

import org.mslcp.internal.model.ConicModel;

/** The reduction that does nothing. */
record Unchanged(ConicModel reduced) implements ProgramReduction {
  @Override
  public double[] restore(double[] u, double tau) {
    return u;
  }
}
