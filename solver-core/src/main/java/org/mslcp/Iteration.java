package org.mslcp;

import java.time.Duration;
import java.util.OptionalDouble;

/** The state after one iteration, as a listener sees it. The measures are of the scaled problem. */
public interface Iteration {
  /** Returns the number of steps taken; the starting point is number 0. */
  int number();

  /** Returns the place of its attempt among the {@link Solution#attempts}, counted from 1. */
  int attempt();

  /**
   * Returns whether it is one of the many cheap iterations of splitting, sweeps or the low-rank
   * method.
   */
  boolean isMatrixFree();

  /** Returns the relative residual of the linear equations. */
  double infeasibility();

  /** Returns the relative complementarity gap. */
  double gap();

  /** Returns the length of the step that led here: 1 is a full step, and the start has 0. */
  double stepLength();

  /** Returns the objective at this point, for a program. */
  OptionalDouble objective();

  /** Returns the time since the solve began. */
  Duration elapsed();
}
