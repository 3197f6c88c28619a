package org.mslcp.cli;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.mslcp.Algorithm;
import org.mslcp.Phase;
import org.mslcp.ProgramSolution;
import org.mslcp.Solution;
import org.mslcp.Status;
import org.mslcp.io.ProblemFile;

/** What is reported of one run. It holds no vectors, so a benchmark's runs do not fill the heap. */
record Outcome(
    Status status,
    Algorithm algorithm,
    String backend,
    int iterations,
    double error,
    OptionalDouble objective,
    Duration readTime,
    Duration solveTime,
    Map<Phase, Duration> phases,
    List<String> notes) {

  static Outcome of(ProblemFile file, Solution solution, Duration readTime, Duration solveTime) {
    return new Outcome(
        file.status(solution),
        solution.algorithm(),
        solution.backend(),
        solution.iterations(),
        solution.error(),
        solution instanceof ProgramSolution answer ? answer.objective() : OptionalDouble.empty(),
        readTime,
        solveTime,
        new TreeMap<>(solution.phaseTimes()),
        solution.notes());
  }
}
