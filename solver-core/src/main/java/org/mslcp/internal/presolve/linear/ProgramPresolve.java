package org.mslcp.internal.presolve.linear;

import org.mslcp.internal.model.ConicModel;

/** Dualization and linear presolve, in the order in which neither spoils the other. */
public final class ProgramPresolve {
  private ProgramPresolve() {}

  /**
   * Dualization goes first, since fixing one coordinate of a variable cone hides it. It has a
   * second chance, since substituting doubletons can put a cone directly on variables.
   */
  public static ProgramReduction of(ConicModel model) {
    ProgramReduction oriented = Dualization.ifBetter(model);
    if (oriented instanceof Dualization) {
      return oriented.then(LinearPresolve::of);
    }
    ProgramReduction linear = LinearPresolve.of(model);
    if (linear instanceof Unchanged) {
      return linear;
    }
    ProgramReduction dual = Dualization.ifBetter(linear.reduced());
    return dual instanceof Unchanged ? linear : new Chain(linear, dual.then(LinearPresolve::of));
  }
}
