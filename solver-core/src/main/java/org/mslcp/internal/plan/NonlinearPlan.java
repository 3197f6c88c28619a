package org.mslcp.internal.plan;

import static org.mslcp.Attempt.Method.JOSEPHY_NEWTON;
import static org.mslcp.Attempt.Method.PREDICTOR_CORRECTOR;
import static org.mslcp.internal.method.Start.Kind.GUESS;
import static org.mslcp.internal.method.Start.Kind.HOMOGENEOUS;
import static org.mslcp.internal.method.Start.Kind.INTERIOR;
import static org.mslcp.internal.method.Start.Kind.ORIGIN;
import static org.mslcp.internal.method.Start.Kind.SCATTERED;
import static org.mslcp.internal.plan.PlannedAttempt.Effort.CAREFUL;
import static org.mslcp.internal.plan.PlannedAttempt.Effort.USUAL;

import java.util.List;
import java.util.Optional;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.Speeds;

/**
 * The attempts at a nonlinear or weighted problem. A start gets one short attempt, and what follows
 * is what a solve without one does: central paths from ever more distant points.
 */
record NonlinearPlan(Planner planner) {
  /**
   * A central path takes about so many iterations, so a start that needs more is worse than none.
   */
  private static final int ITERATIONS_FROM_START = 20;

  Optional<PlannedAttempt> next() {
    if (planner.progress().solved()) {
      // Affine solves can resolve what a path has left to rounding.
      return polishing()
          .or(
              () ->
                  planner.progress().finished() || planner.tried(JOSEPHY_NEWTON) || !isStepwise()
                      ? Optional.empty()
                      : resumed(0));
    }
    Traits problem = planner.problem();
    if (problem.isOperator()) {
      // No path can be followed without the Jacobian's entries.
      return fromStart().or(() -> planner.untried(newton(INTERIOR, CAREFUL)));
    }
    return fromStart()
        .or(() -> path(0))
        .or(
            () ->
                planner.progress().error() <= Planner.WORTH_HANDING_OVER
                    ? resumed(0)
                    : Optional.empty())
        .or(this::certificate)
        .or(this::fromZero)
        .or(() -> resumed(0))
        .or(
            () ->
                problem.hasStart() && isStepwise()
                    ? planner.untried(onPath(GUESS))
                    : Optional.empty())
        .or(() -> path(1))
        .or(() -> resumed(1))
        .or(this::restart);
  }

  private Optional<PlannedAttempt> fromStart() {
    if (!planner.problem().hasStart()) {
      return Optional.empty();
    }
    return planner.untried(
        planner.problem().isOperator()
            ? newton(GUESS, CAREFUL)
            : (isStepwise() ? newton(GUESS, USUAL) : onPath(GUESS)).within(ITERATIONS_FROM_START));
  }

  /** The second start is a larger multiple of the identity. */
  private Optional<PlannedAttempt> path(int count) {
    return planner.untried(onPath(INTERIOR).seeded(count));
  }

  /** Goes on from the best point, in its own units. */
  private Optional<PlannedAttempt> resumed(int count) {
    return planner.untried(
        (isStepwise() ? newton(GUESS, CAREFUL) : onPath(GUESS)).seeded(count).atBestPoint());
  }

  private Optional<PlannedAttempt> certificate() {
    return planner.problem().hasLinearConstraints()
        ? planner.untried(
            new PlannedAttempt(PREDICTOR_CORRECTOR, Variant.FEASIBILITY, HOMOGENEOUS, CAREFUL))
        : Optional.empty();
  }

  /**
   * Where F grows fast, as a lubricant's viscosity does with its pressure, zero may be the only
   * point at which a tangent means something.
   */
  private Optional<PlannedAttempt> fromZero() {
    return isStepwise() ? planner.untried(newton(ORIGIN, CAREFUL)) : Optional.empty();
  }

  /**
   * A program is convex, and weights make a solution unique, so other paths would lead nowhere
   * else.
   */
  private Optional<PlannedAttempt> restart() {
    List<Trial> restarts =
        planner.trials().stream().filter(trial -> trial.attempt().start() == SCATTERED).toList();
    return isStepwise() && InteriorPointPlan.allowsRestart(restarts)
        ? Optional.of(onPath(SCATTERED).seeded(2 + restarts.size()))
        : Optional.empty();
  }

  /** One exact solve of the tangent. Josephy's rounds are such solves already. */
  private Optional<PlannedAttempt> polishing() {
    Trial last = planner.last();
    boolean unasked =
        planner.allowsPolishing()
            && last.attempt().method() != JOSEPHY_NEWTON
            && (planner.problem().size() <= Speeds.SMALL_ORDER || !planner.progress().finished());
    return (planner.settings().polishing() || unasked)
            && isStepwise()
            && !planner.problem().isOperator()
        ? planner.polishing(Variant.TANGENT).flatMap(planner::untried)
        : Optional.empty();
  }

  private boolean isStepwise() {
    return planner.problem().admits(JOSEPHY_NEWTON);
  }

  private static PlannedAttempt newton(Start.Kind start, PlannedAttempt.Effort effort) {
    return new PlannedAttempt(JOSEPHY_NEWTON, Variant.NONE, start, effort);
  }

  private static PlannedAttempt onPath(Start.Kind start) {
    return new PlannedAttempt(PREDICTOR_CORRECTOR, Variant.TANGENT, start, CAREFUL);
  }
}
