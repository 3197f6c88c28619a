package org.mslcp;

/**
 * What is asked of each contact of a {@link ContactProblem}, whose force lies in its friction cone.
 */
public enum FrictionLaw {
  /**
   * The convex relaxation: the velocity lies in the dual cone, at right angles to the force. It
   * agrees with Coulomb's law where contacts stick, but a sliding contact also separates.
   */
  RELAXED,
  /**
   * Coulomb's law, the default: the same, once μ‖u_T‖ is added to the normal velocity. It is not
   * convex.
   */
  COULOMB
}
