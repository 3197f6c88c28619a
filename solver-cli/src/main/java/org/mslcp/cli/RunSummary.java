package org.mslcp.cli;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.mslcp.Algorithm;
import org.mslcp.Attempt;
import org.mslcp.ContactProblem;
import org.mslcp.ContactSolution;
import org.mslcp.FrictionLaw;
import org.mslcp.Phase;
import org.mslcp.Problem;
import org.mslcp.ProgramSolution;
import org.mslcp.Solution;
import org.mslcp.Status;
import org.mslcp.io.ProblemFile;

/** What is reported of one run. It holds no vectors, so a benchmark's runs do not fill the heap. */
record RunSummary(
    Status status,
    Algorithm algorithm,
    String backend,
    int iterations,
    double error,
    OptionalDouble objective,
    OptionalDouble sizeBound,
    Optional<Friction> friction,
    Duration readTime,
    Duration solveTime,
    Map<Phase, Duration> phases,
    List<Attempt> attempts,
    boolean polished,
    boolean notMonotone,
    List<String> notes) {

  /** The law that a contact problem was solved under, and two measures of Coulomb's. */
  record Friction(FrictionLaw law, OptionalDouble coulombResidual, OptionalDouble fclibError) {}

  static RunSummary of(ProblemFile file, Solution solution, Duration readTime, Duration solveTime) {
    return of(file.problem(), file.status(solution), solution, readTime, solveTime);
  }

  static RunSummary of(
      Problem problem, Status status, Solution solution, Duration readTime, Duration solveTime) {
    return new RunSummary(
        status,
        solution.algorithm(),
        solution.backend(),
        solution.iterations(),
        solution.error(),
        solution instanceof ProgramSolution answer ? answer.objective() : OptionalDouble.empty(),
        solution.sizeBound(),
        friction(problem, solution),
        readTime,
        solveTime,
        new TreeMap<>(solution.phaseTimes()),
        solution.attempts(),
        solution.isPolished(),
        solution.isNotMonotone(),
        solution.notes());
  }

  private static Optional<Friction> friction(Problem problem, Solution solution) {
    if (!(problem instanceof ContactProblem contact
        && solution instanceof ContactSolution answer)) {
      return Optional.empty();
    }
    // A certificate is no point, so no law applies to it.
    return Optional.of(
        answer.status() == Status.INFEASIBLE
            ? new Friction(contact.law(), OptionalDouble.empty(), OptionalDouble.empty())
            : new Friction(
                contact.law(),
                OptionalDouble.of(answer.coulombResidual()),
                OptionalDouble.of(answer.fclibError())));
  }
}
