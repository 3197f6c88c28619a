package org.mslcp.internal.engine;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * How to solve.
 *
 * @param listener sees each iterate, and returns whether to go on
 */
public record Options(
    boolean fullStep,
    boolean polish,
    double tolerance,
    OptionalInt maxIterations,
    Optional<Duration> timeLimit,
    Predicate<Progress> listener) {}
