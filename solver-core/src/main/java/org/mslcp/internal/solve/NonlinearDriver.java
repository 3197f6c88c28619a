package org.mslcp.internal.solve;

import java.util.Optional;
import org.mslcp.Phase;
import org.mslcp.Status;
import org.mslcp.StopReason;
import org.mslcp.internal.check.NonlinearChecker;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.method.ipm.NonlinearPath;
import org.mslcp.internal.model.NonlinearMap;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;

/** Keeps the incumbent of one nonlinear solve, and runs its attempts along a central path. */
public final class NonlinearDriver {
  private final NonlinearMap map;
  private final Budget budget;
  private final Context context;
  private final Stopwatch stopwatch;
  private final Incumbent incumbent;

  public NonlinearDriver(
      NonlinearMap map,
      NonlinearChecker checker,
      double tolerance,
      Budget budget,
      Context context,
      Stopwatch stopwatch) {
    this.map = map;
    this.budget = budget;
    this.context = context;
    this.stopwatch = stopwatch;
    incumbent = new Incumbent(checker, tolerance);
  }

  /** Makes an attempt whose units, and whose start if that is a guess, come from a point. */
  public Trial follow(Start.Kind start, int seed, double[] centre) {
    PlannedAttempt attempt =
        new PlannedAttempt(
            MethodKind.PREDICTOR_CORRECTOR, PlannedAttempt.Form.SCALED, start, seed, true, false);
    budget.beginAttempt(false);
    int before = budget.iterations();
    NonlinearPath path = path(centre).orElse(null);
    if (path == null) {
      return new Trial(attempt, StopReason.UNUSABLE_START, 0, 0);
    }
    Monitor monitor = new Monitor(path.formulation(), 0, attempt, incumbent, budget, stopwatch);
    StopReason[] reason = {StopReason.CANCELLED};
    try {
      boolean finished =
          context
              .session()
              .untilInterrupted(
                  budget::isOutOfTime,
                  () ->
                      reason[0] =
                          path.run(
                              new Start(start, null, seed, true, Double.POSITIVE_INFINITY),
                              budget,
                              monitor));
      reason[0] = finished ? reason[0] : budget.limitReached().orElse(reason[0]);
    } finally {
      path.release();
    }
    // The attempt's units may be so far from the solution's that its own measures never got small.
    if (!isSolved()) {
      incumbent.settle();
      offer(incumbent.point());
    }
    return new Trial(attempt, reason[0], budget.iterations() - before, path.iterationNanos());
  }

  /** The method on the tangent at a point, if there is one. */
  private Optional<NonlinearPath> path(double[] centre) {
    stopwatch.enter(Phase.PRESOLVE);
    return map.value(centre)
        .flatMap(value -> map.tangent(centre, value))
        .map(
            tangent ->
                new NonlinearPath(Formulation.scaled(tangent.model()), map, centre, context));
  }

  /** Checks a point, keeps it if it is the best, and returns its error. */
  public double offer(double[] u) {
    stopwatch.enter(Phase.CHECK);
    return incumbent.check(u, 0, 0, true).error();
  }

  /** Likewise for one that is exactly complementary in its tangent; true if it is the answer. */
  public boolean offerComplementary(double[] u) {
    stopwatch.enter(Phase.CHECK);
    return incumbent.offerComplementary(u);
  }

  public boolean isSolved() {
    return incumbent.has(Candidate.Grade.DOUBTFUL);
  }

  /** Whether no further iteration is called for. */
  public boolean isFinished() {
    return incumbent.has(Candidate.Grade.FINAL);
  }

  public double[] bestPoint() {
    return incumbent.point();
  }

  public Verdict conclude() {
    stopwatch.enter(Phase.CHECK);
    Status failure =
        budget.isExhausted()
            ? Status.valueOf(budget.limitReached().orElseThrow().name())
            : Status.STALLED;
    return incumbent.conclude(failure, Candidate.Grade.DOUBTFUL);
  }
}
