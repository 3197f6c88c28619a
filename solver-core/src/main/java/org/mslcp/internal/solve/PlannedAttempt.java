package org.mslcp.internal.solve;

import org.mslcp.internal.method.Start;

/**
 * One run of a method, as the policy chooses it.
 *
 * @param seed of the weights and the start, where those are pseudo-random
 * @param careful whether accuracy goes before speed
 * @param brief whether it ends soon after the tolerance is met, and leaves the rest to polishing
 * @param handedOver whether it goes on from where a matrix-free method has stopped
 */
public record PlannedAttempt(
    MethodKind method,
    Form form,
    Start.Kind start,
    int seed,
    boolean careful,
    boolean brief,
    boolean handedOver) {
  PlannedAttempt(
      MethodKind method, Form form, Start.Kind start, int seed, boolean careful, boolean brief) {
    this(method, form, start, seed, careful, brief, false);
  }

  /** The formulations that a method may be given. */
  public enum Form {
    /** As the user gave it. */
    GIVEN("without presolve"),
    /** Only reordered and equilibrated. */
    SCALED("without presolve"),
    /** Also recognised as a program, which is as far as a guess can be mapped. */
    REVERSIBLE("without presolve"),
    /** With only the entries of semidefinite blocks that the data touches. */
    RESTRICTED("on the pattern of the data"),
    /** After all reductions. */
    PRESOLVED("after presolve"),
    /** In units that the data's magnitudes suggest, which may differ within a cone. */
    RESCALED("in units from the data"),
    /** Likewise, in units that the last attempt's last point suggests. */
    BALANCED("in units from the last point"),
    /** With the origin of the free unknowns near the best point. */
    RECENTRED("with the origin at the best point"),
    /** With each cone and its rows on their own scales at the best point. */
    WEIGHTED("with each cone on its own scale"),
    /** With other weights on the rows. */
    REWEIGHTED("with reweighted rows"),
    /** The search for any feasible point, whose rays are certificates. */
    FEASIBILITY("on the feasibility problem");

    private final String words;

    Form(String words) {
      this.words = words;
    }
  }

  /** Whether its guess, or its origin, is the incumbent, and not the user's. */
  boolean startsFromBestPoint() {
    return method == MethodKind.POLISHING
        || form == Form.RECENTRED
        || form == Form.WEIGHTED
        || handedOver;
  }

  /** What sets this attempt apart from others of its method, for people. */
  public String describe() {
    if (method == MethodKind.POLISHING) {
      return "from the best point";
    }
    String from =
        switch (start) {
          case HOMOGENEOUS -> "homogeneous";
          case INTERIOR -> "from the interior";
          case GUESS -> startsFromBestPoint() ? "from the best point" : "from the given start";
          case SCATTERED -> "from a scattered start";
          case ORIGIN -> "from the origin";
        };
    return from + ", " + form.words;
  }
}
