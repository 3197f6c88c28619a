package org.mslcp;

/** The methods. Later releases may add more. */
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
  FULL_STEP,
  /**
   * The default: chooses among the predictor-corrector method, splitting and the low-rank method by
   * predicted time and memory. If one of the last two converges too slowly, the first takes over
   * where it fits.
   */
  AUTO,
  /**
   * Douglas-Rachford splitting, with Anderson acceleration and semismooth Newton steps. It stores
   * no Newton matrix, and takes tens to thousands of iterations, each of one projection on the
   * cones.
   */
  SPLITTING,
  /**
   * Finds a program's semidefinite multipliers as factors RR' with few columns, and forms no dense
   * matrix. It takes a linear objective with real semidefinite and linear constraints, and suits a
   * sparse Ax + b. It finds no certificates.
   */
  LOW_RANK,
  /**
   * Nonsmooth Gauss-Seidel sweeps over the contacts, for Coulomb's law alone. {@link #AUTO} begins
   * with them, unless there are equations or coupled masses.
   */
  GAUSS_SEIDEL
}
