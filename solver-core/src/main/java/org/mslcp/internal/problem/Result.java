package org.mslcp.internal.problem;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.mslcp.Algorithm;
import org.mslcp.Phase;
import org.mslcp.Status;
import org.mslcp.internal.plan.Trial;

/**
 * What a solve found, in the user's terms.
 *
 * @param sizeBound 0 if none is known
 */
public record Result(
    Status status,
    double error,
    double sizeBound,
    boolean polished,
    boolean notMonotone,
    List<String> notes,
    List<Trial> trials,
    Algorithm algorithm,
    String backend,
    Map<Phase, Duration> phases,
    Values unknowns,
    Supplier<double[]> slack,
    OptionalDouble objective) {}
