package org.mslcp.internal.solve;

import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Criterion;
import org.mslcp.internal.check.LocalError;
import org.mslcp.internal.model.Answer;

/**
 * A point of the original problem that has been checked.
 *
 * @param gap of the scaled problem
 * @param merit falls as long as iterates improve
 * @param shortfall the factor by which its errors must still shrink for the final grade, once it is
 *     within the tolerance; it then ranks the points of one grade
 */
record Candidate(
    Answer answer,
    double error,
    double gap,
    LocalError local,
    Grade grade,
    double merit,
    double shortfall) {
  /**
   * Rows that hold to this share of the tolerance, beyond their rounding, show that the problem is
   * feasible. A problem that is infeasible by less than the tolerance has no such point.
   */
  static final double FEASIBLE_SHARE = 1e-4;

  /** With this drift, a row's rounding may hide a miss that would count at a smaller point. */
  private static final double MOST_DRIFT = 1e6;

  /** A cone whose product is this many times the whole gap lies on a far smaller scale. */
  private static final double DISPARITY = 1e6;

  /** Planted contradictions have weighted misses from 0.04 on; thin public problems up to 0.004. */
  private static final double HARMLESS = 1e-2;

  /** Where the cones leave no room to remove the residual, this share of the tolerance will do. */
  private static final double THIN_SHARE = 0.1;

  /** Keeps a merit positive; no gap that counts is smaller. */
  private static final double LEAST_GAP = 1e-100;

  /** From the worst to the best. */
  enum Grade {
    /** Its error is above the tolerance. */
    INACCURATE,
    /** Only norms excuse some row or cone, or the problem may yet prove infeasible. */
    UNEVEN,

    /** It passes the check, and no further attempt is called for. */
    SOUND,
    /** No further iteration is. */
    FINAL
  }

  /** A point whose error is above the tolerance, or has only been estimated. */
  static Candidate inaccurate(Answer answer, double error, LocalError local) {
    return new Candidate(
        answer, error, 0, local, Grade.INACCURATE, error, Double.POSITIVE_INFINITY);
  }

  /** A point that has passed the whole test of a claim. */
  static Candidate verified(Answer answer, double error) {
    return new Candidate(answer, error, 0, LocalError.NONE, Grade.FINAL, error, 0);
  }

  /** A point whose error is within the tolerance, and whose scaled problem has this gap. */
  static Candidate graded(
      double[] u, double error, double gap, Criterion checker, double tolerance) {
    LocalError local = checker.localError(u);
    double product = product(local);
    double drift = local.drift() / MOST_DRIFT;
    double shortfall =
        Math.max(
            Math.max(drift, infeasibility(local, tolerance)),
            Math.max(product, gap) / LocalError.goal(tolerance));
    Grade grade = shortfall > 1 ? Grade.SOUND : Grade.FINAL;
    // A local error stays near 1 until the gap is on its scale, so until then the gap's fall
    // counts.
    boolean resolved = local.excess(tolerance) <= 1 && product < Checker.NEARLY;
    double merit = Math.min(1, Math.ulp(1.0) * shortfall) * Math.max(resolved ? 0 : gap, LEAST_GAP);
    return new Candidate(
        checker.answer(u),
        error,
        gap,
        local,
        local.excess(tolerance) > 1 ? Grade.UNEVEN : grade,
        tolerance * merit,
        shortfall);
  }

  private static double product(LocalError local) {
    return Math.max(local.weightedProduct(), local.withinCones());
  }

  private static double infeasibility(LocalError local, double tolerance) {
    return local.violation().error() / Math.max(LocalError.NEGLIGIBLE, FEASIBLE_SHARE * tolerance);
  }

  /** Whether it may be called nearly a solution. */
  boolean isNear() {
    return error <= Checker.NEARLY && local.allowsNearClaim();
  }

  /** Whether it shows that the problem is feasible. */
  boolean isFeasible(double tolerance) {
    return infeasibility(local, tolerance) <= 1;
  }

  /** Whether it lacks only the last digits of its rows, which a thin problem may never give. */
  boolean isFinalIfThin(double tolerance) {
    return local.violation().error() <= THIN_SHARE * tolerance
        && product(local) <= LocalError.goal(tolerance)
        && !hasDrifted();
  }

  /** Whether multipliers have grown so large that its misses matter, as they do along a ray. */
  boolean leansOnItsMisses() {
    return local.weightedMiss() > HARMLESS;
  }

  /** Whether rounding in its large parts has left a small cone short of the goal. */
  boolean isUnresolved(double tolerance) {
    double product = local.weightedProduct();
    return error <= tolerance && product > LocalError.goal(tolerance) && product > DISPARITY * gap;
  }

  /** Whether free unknowns have grown so far that their rounding may hide a miss. */
  boolean hasDrifted() {
    return local.drift() > MOST_DRIFT;
  }

  boolean isAtLeast(Grade other) {
    return grade.compareTo(other) >= 0;
  }

  /** Within a grade, cones that meet their goal go before rows that hold to the last digits. */
  boolean isBetterThan(Candidate other, double tolerance) {
    if (grade != other.grade) {
      return isAtLeast(other.grade);
    }
    if (grade == Grade.INACCURATE) {
      return error < other.error;
    }
    boolean accurate = isFinalIfThin(tolerance);
    return accurate == other.isFinalIfThin(tolerance) ? shortfall <= other.shortfall : accurate;
  }
}
