package org.mslcp.internal.solve;

import org.mslcp.internal.solve.Candidate.Grade;

/**
 * What the attempts so far have achieved.
 *
 * @param grade of the best point, as is the error
 * @param drowned whether rounding in its large parts has left a small cone short of the goal
 * @param drifted whether its free unknowns have grown so far that their rounding may hide a miss
 * @param suspect whether they have, or have grown less far where a residual could not be removed
 * @param iterationsLeft whether the budget allows another iteration
 */
record Standing(
    Grade grade,
    boolean certified,
    double error,
    boolean drowned,
    boolean drifted,
    boolean suspect,
    boolean iterationsLeft) {
  boolean solved() {
    return grade.compareTo(Grade.SOUND) >= 0;
  }

  boolean allowsMore() {
    return grade != Grade.FINAL && !certified && iterationsLeft;
  }
}
