package org.mslcp.internal.plan;

/** The formulations of a problem that a method may be given. */
public enum Variant {
  /** As the user gave it. */
  GIVEN("without presolve"),
  /** Only reordered and equilibrated. */
  SCALED("without presolve"),
  /** Also recognised as a program, which is as far as a guess can be mapped. */
  REVERSIBLE("without presolve"),
  /** Likewise, with M left as the operator that it was given as. */
  OPERATOR("on the operator"),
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
  FEASIBILITY("on the feasibility problem"),
  /** A nonlinear problem's tangent at the guess, or at its centre. */
  TANGENT("in the units of a tangent"),
  /** No model: the method works on the problem's own points. */
  NONE("on the problem itself");

  final String words;

  Variant(String words) {
    this.words = words;
  }
}
