package org.mslcp;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.mslcp.internal.blas.OpenBlas;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.engine.Engine;
import org.mslcp.internal.engine.Options;
import org.mslcp.internal.engine.Progress;
import org.mslcp.internal.engine.Result;
import org.mslcp.internal.engine.Task;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.tensor.DirectBackend;

/** One solve: carries a problem from the API's types to the engine, and its result back. */
final class Run {
  private final Settings settings;
  private final Stopwatch stopwatch = new Stopwatch();

  private record Found(Task task, Result result) {}

  private record Predicted(String strategy, int newtonOrder, long factorEntries, long memoryBytes)
      implements Plan {}

  private record Reported(
      int number,
      double infeasibility,
      double gap,
      double stepLength,
      OptionalDouble objective,
      Duration elapsed)
      implements Iteration {}

  Run(Settings settings) {
    this.settings = settings;
  }

  static String describeBackend() {
    return Resources.guarded(OpenBlas::describe);
  }

  ComplementaritySolution solve(ComplementarityProblem problem) {
    Found found = find(problem);
    Verdict verdict = found.result.verdict();
    double[] u = verdict.u();
    double[] rows = verdict.outcome().isCertificate() ? new double[u.length] : problem.offset();
    if (verdict.outcome().isCertificate()) {
      problem.matrix().entries().addTransposedProduct(-1, u, 0, rows, 0);
    } else {
      problem.matrix().entries().addProduct(1, u, 0, rows, 0);
    }
    int cone = u.length - problem.free();
    return new ComplementaritySolution(
        summary(found.result),
        Arrays.copyOf(u, cone),
        Arrays.copyOf(rows, cone),
        Arrays.copyOfRange(u, cone, u.length));
  }

  ProgramSolution solve(ConicProgram program) {
    Found found = find(program);
    ConicModel model = (ConicModel) found.task.model();
    double[] u = found.result.verdict().u();
    boolean certificate = found.result.verdict().outcome().isCertificate();
    int rows = model.rows();
    double[] slack = certificate ? new double[rows] : Arrays.copyOf(model.offset(), rows);
    model.a().addProduct(1, u, rows, slack, 0);
    double value =
        Translation.sign(program) * (model.linearCost(u) + model.curvature(u) / 2)
            + program.constant();
    OptionalDouble objective = certificate ? OptionalDouble.empty() : OptionalDouble.of(value);
    return new ProgramSolution(
        summary(found.result),
        Arrays.copyOfRange(u, rows, u.length),
        Arrays.copyOf(u, rows),
        slack,
        objective);
  }

  Plan plan(Problem problem) {
    return withEngine(
        problem,
        (task, engine) -> {
          Strategy.Cost cost = engine.plan();
          return new Predicted(cost.name(), cost.order(), cost.factorEntries(), cost.bytes());
        });
  }

  private Found find(Problem problem) {
    return withEngine(problem, (task, engine) -> new Found(task, engine.solve()));
  }

  private <T> T withEngine(Problem problem, BiFunction<Task, Engine, T> work) {
    double sign = Translation.sign(problem);
    Options options =
        new Options(
            settings.algorithm() == Algorithm.FULL_STEP,
            settings.tolerance(),
            settings.maxIterations(),
            settings.timeLimit(),
            progress -> report(progress, sign));
    return Resources.inSession(
        settings.threads(),
        Engine.leastHeapBytes(Translation.size(problem)),
        session -> {
          Task task = Translation.task(problem);
          return work.apply(task, new Engine(task, options, session, stopwatch));
        });
  }

  private boolean report(Progress progress, double sign) {
    OptionalDouble objective =
        Double.isNaN(progress.objective())
            ? OptionalDouble.empty()
            : OptionalDouble.of(sign * progress.objective());
    Iteration iteration =
        new Reported(
            progress.iteration(),
            progress.infeasibility(),
            progress.gap(),
            progress.step(),
            objective,
            stopwatch.elapsed());
    return settings.listener().onIteration(iteration) != IterationListener.Action.CANCEL;
  }

  private Solution.Summary summary(Result result) {
    stopwatch.enter(Stopwatch.Stage.CHECK);
    Map<Phase, Duration> phases = new EnumMap<>(Phase.class);
    for (Phase phase : Phase.values()) {
      phases.put(phase, stopwatch.timeIn(Stopwatch.Stage.valueOf(phase.name())));
    }
    return new Solution.Summary(
        Status.valueOf(result.verdict().outcome().name()),
        result.verdict().error(),
        result.iterations(),
        settings.algorithm(),
        DirectBackend.NAME,
        Collections.unmodifiableMap(phases),
        result.notes());
  }
}
