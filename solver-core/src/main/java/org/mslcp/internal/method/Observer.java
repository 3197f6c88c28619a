package org.mslcp.internal.method;

import org.mslcp.internal.model.Point;

/** Sees each iterate of a method, and decides when it ends. */
@FunctionalInterface
public interface Observer {
  /** Receives the start and then each new point, with its residual up to date. */
  boolean shouldContinue(Point point, double step);

  /** A norm of the residual over τ that is small enough for now. */
  default double tolerableResidual() {
    return 0;
  }
}
