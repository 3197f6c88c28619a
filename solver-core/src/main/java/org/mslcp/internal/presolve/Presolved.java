package org.mslcp.internal.presolve;

import org.mslcp.internal.model.Model;

/** A model after all reductions: arranged, equilibrated, and ready for a method. */
public final class Presolved implements Reduction {
  private final Arrangement arrangement;
  private final Equilibration equilibration;

  public Presolved(Model model) {
    arrangement = new Arrangement(model);
    equilibration = new Equilibration(arrangement.reduced());
  }

  @Override
  public Model reduced() {
    return equilibration.reduced();
  }

  @Override
  public double[] restore(double[] u, double tau) {
    return arrangement.restore(equilibration.restore(u, tau), tau);
  }

  /** The reduced model's u for one of the original. */
  public double[] apply(double[] u) {
    return equilibration.apply(arrangement.apply(u));
  }

  /** The original's x's and objective over the reduced model's. */
  public double gapScale() {
    return equilibration.gapScale();
  }
}
