package org.mslcp;

import org.mslcp.internal.plan.Trial;

/** One run of one method within a solve. Instances are immutable. */
public final class Attempt {
  /** The methods. Later releases may add more. */
  public enum Method {
    /** See {@link Algorithm#PREDICTOR_CORRECTOR}. */
    PREDICTOR_CORRECTOR,
    /** See {@link Algorithm#FULL_STEP}. */
    FULL_STEP,
    /** See {@link Settings#withPolishing}. It takes no iterations. */
    POLISHING,
    /** See {@link Algorithm#SPLITTING}. */
    SPLITTING,
    /** See {@link Algorithm#LOW_RANK}. */
    LOW_RANK,
    /** Pivoting from the active set of a {@link PreparedSolver}'s start. It takes no iterations. */
    ACTIVE_SET,
    /** See {@link Algorithm#GAUSS_SEIDEL}. Each sweep is an iteration. */
    GAUSS_SEIDEL,
    /**
     * Rounds of the convex relaxation of Coulomb's law. Each is an iteration, and its own attempts
     * follow this one.
     */
    FIXED_POINT,
    /**
     * Rounds of a nonlinear problem's tangent. Each is an iteration, and its own attempts follow
     * this one.
     */
    JOSEPHY_NEWTON,
    /**
     * Solving a program on a face. It takes no iterations, and the attempts on the face follow it.
     */
    FACIAL_REDUCTION
  }

  private final Trial trial;

  Attempt(Trial trial) {
    this.trial = trial;
  }

  /** Returns the method that ran. */
  public Method method() {
    return trial.attempt().method();
  }

  /** Returns its iterations. Those of all attempts add up to the solve's. */
  public int iterations() {
    return trial.iterations();
  }

  /** Returns why it ended. */
  public StopReason reason() {
    return trial.reason();
  }

  /** Returns words for people on its start and its form of the problem. They may change. */
  public String description() {
    return trial.attempt().describe();
  }

  @Override
  public String toString() {
    return method() + " (" + description() + "): " + reason() + " after " + iterations();
  }
}
