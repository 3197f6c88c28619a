package org.mslcp.internal.plan;

import static org.mslcp.Attempt.Method.LOW_RANK;
import static org.mslcp.Attempt.Method.PREDICTOR_CORRECTOR;
import static org.mslcp.Attempt.Method.SPLITTING;

import java.util.Locale;
import java.util.Optional;
import org.mslcp.Attempt;
import org.mslcp.internal.method.Cost;
import org.mslcp.internal.method.FirstOrderStoppingRule;
import org.mslcp.internal.method.lowrank.RankSigns;
import org.mslcp.internal.model.Speeds;

/**
 * The method that is to solve an affine problem, by the predicted time and memory of those not yet
 * tried. How many iterations a matrix-free method needs cannot be predicted, so it gets a trial
 * where that is short beside its rival.
 *
 * @param rivalNanos the predicted time of the method that would follow; infinite if none fits
 * @param reason words for people
 */
record MethodChoice(Attempt.Method method, Variant form, double rivalNanos, String reason) {
  /** Unasked, the low-rank method takes blocks from this order on. */
  private static final int LOW_RANK_ORDER = 200;

  /** Below this time of the interior-point method, its trial is too short to tell anything. */
  private static final double LOW_RANK_RIVAL_NANOS = 2e7;

  /** From this time on, a sparse slack is reason enough for one, though most such trials fail. */
  private static final double LONG_RIVAL_NANOS = 1e11;

  /** A trial of fewer iterations would not show how fast splitting converges. */
  private static final int TRIAL_ITERATIONS = 15;

  private static final double NO_RIVAL = Double.POSITIVE_INFINITY;

  static MethodChoice of(Planner planner) {
    Traits problem = planner.problem();
    Attempt.Method asked = Methods.asked(planner.settings());
    if (asked != null) {
      return new MethodChoice(asked, form(asked, problem), NO_RIVAL, "it was asked for");
    }
    if (!problem.admits(PREDICTOR_CORRECTOR)) {
      return new MethodChoice(
          LOW_RANK, Variant.RESTRICTED, NO_RIVAL, "no other method takes a sparse cone");
    }
    if (problem.size() <= Speeds.SMALL_ORDER) {
      return interiorPoint("the problem is small");
    }
    if (problem.hasNeededInteriorPoint()) {
      return interiorPoint("an earlier solve needed it");
    }
    if (planner.tried(SPLITTING)) {
      return interiorPoint("splitting was too slow");
    }
    return problem.isOperator()
        ? onOperator(problem)
        : lowRank(planner).orElseGet(() -> onEntries(planner));
  }

  private static Variant form(Attempt.Method method, Traits problem) {
    return method == LOW_RANK
        ? Variant.RESTRICTED
        : problem.isOperator() ? Variant.OPERATOR : Variant.REVERSIBLE;
  }

  private static MethodChoice interiorPoint(String reason) {
    return new MethodChoice(PREDICTOR_CORRECTOR, Variant.PRESOLVED, NO_RIVAL, reason);
  }

  private static MethodChoice onOperator(Traits problem) {
    double rival = problem.estimate(PREDICTOR_CORRECTOR, Variant.OPERATOR).nanosIfFitting();
    return new MethodChoice(
        SPLITTING,
        Variant.OPERATOR,
        rival,
        (problem.isProgram() ? "A is factored, and " : "M is an operator, and ")
            + (rival == NO_RIVAL
                ? "too large to store"
                : "is stored for the interior-point method if splitting is too slow"));
  }

  private static Optional<MethodChoice> lowRank(Planner planner) {
    Traits problem = planner.problem();
    if (planner.tried(LOW_RANK)
        || problem.matrixOrder() < LOW_RANK_ORDER
        || !problem.admits(LOW_RANK)) {
      return Optional.empty();
    }
    boolean suggested = problem.suggestsLowRank();
    if (!suggested && problem.slackDensity() > RankSigns.SPARSE) {
      return Optional.empty();
    }
    double interior = problem.estimate(PREDICTOR_CORRECTOR, Variant.RESTRICTED).nanosIfFitting();
    double rival =
        Math.min(interior, problem.estimate(SPLITTING, Variant.RESTRICTED).nanosIfFitting());
    String then =
        rival == NO_RIVAL ? "no other method fits" : "another method takes over if it is too slow";
    String why =
        suggested ? "the constraints suggest a low rank, and " : "the slack is sparse, and ";
    return (suggested ? interior < LOW_RANK_RIVAL_NANOS : rival < LONG_RIVAL_NANOS)
        ? Optional.empty()
        : Optional.of(new MethodChoice(LOW_RANK, Variant.RESTRICTED, rival, why + then));
  }

  private static MethodChoice onEntries(Planner planner) {
    Traits problem = planner.problem();
    Cost interior = problem.cost(PREDICTOR_CORRECTOR, new InteriorPointPlan(planner).firstForm());
    if (!interior.fits()) {
      return new MethodChoice(
          SPLITTING,
          Variant.REVERSIBLE,
          NO_RIVAL,
          String.format(
              Locale.ROOT,
              "the interior-point method would need %.1f GiB",
              interior.bytes() / 0x1p30));
    }
    MethodChoice plain = interiorPoint("it fits, and no other method is predicted to be faster");
    if (problem.matrixOrder() == 0) {
      return plain;
    }
    Cost splitting = problem.estimate(SPLITTING, Variant.GIVEN);
    double iterations = interior.nanos() / splitting.iterationNanos();
    return FirstOrderStoppingRule.TRIAL * iterations < splitting.factoringRatio() + TRIAL_ITERATIONS
        ? plain
        : new MethodChoice(
            SPLITTING,
            Variant.REVERSIBLE,
            interior.nanos(),
            String.format(
                Locale.ROOT,
                "the interior-point method would take as long as %.0f of its iterations, and takes over if it is too slow",
                iterations));
  }
}
