package org.mslcp.internal.presolve.linear;

import java.util.function.Function;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.presolve.Reduction;

/** A reduction of one conic program to another. */
public interface ProgramReduction extends Reduction {
  @Override
  ConicModel reduced();

  /** This reduction, followed by the one that a step makes of its result. */
  default ProgramReduction then(Function<ConicModel, ProgramReduction> step) {
    return new Chain(this, step.apply(reduced()));
  }
}
