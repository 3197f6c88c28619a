package org.mslcp;

/** The interior-point methods. */
public enum Algorithm {
  /**
   * The homogeneous predictor-corrector method: fast, needs no start, and detects infeasibility.
   */
  PREDICTOR_CORRECTOR,
  /**
   * Full Nesterov-Todd steps, after Zangiabadi, Mansouri and Pirhaji (2016). It has a proven bound
   * on its iterations, takes hundreds or thousands of them, and needs a strictly feasible point to
   * exist.
   */
  FULL_STEP
}
