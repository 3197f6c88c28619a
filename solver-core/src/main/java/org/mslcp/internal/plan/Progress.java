package org.mslcp.internal.plan;

/**
 * What the attempts so far have achieved.
 *
 * @param error of the best point, which all the rest describe too
 * @param solved whether it passes the check, and no ray or doubt speaks against it
 * @param finished whether no further iteration is called for either
 * @param nearly whether it may be called nearly a solution
 * @param unresolved whether rounding in its large parts has left a small cone short of the goal
 * @param missesRows whether a row misses by more than the tolerance, on its own scale
 * @param drifted whether its free unknowns have grown so far that their rounding may hide a miss
 * @param followedRay whether they have, or have grown less far where a residual could not be
 *     removed
 */
public record Progress(
    double error,
    boolean solved,
    boolean finished,
    boolean nearly,
    boolean unresolved,
    boolean missesRows,
    boolean drifted,
    boolean followedRay) {}
