package org.mslcp.internal.plan;

import org.mslcp.StopReason;

/**
 * An attempt that has ended.
 *
 * @param iterationNanos the predicted time of one of its iterations
 */
public record Trial(
    PlannedAttempt attempt, StopReason reason, int iterations, double iterationNanos) {}
