package org.mslcp;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.engine.Engine;
import org.mslcp.internal.engine.Options;
import org.mslcp.internal.engine.Progress;
import org.mslcp.internal.engine.Result;
import org.mslcp.internal.engine.Retained;
import org.mslcp.internal.engine.Sensitivity;
import org.mslcp.internal.engine.Task;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Facilities;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.sparse.Analyses;
import org.mslcp.internal.tensor.BackendProvider;
import org.mslcp.internal.tensor.Backends;

/** Carries problems from the API's types to the engine and results back, in one native session. */
final class Run implements AutoCloseable {
  /**
   * Up to this many unknowns, a solve runs on its caller's thread: handing it over takes longer
   * than an iteration, and OpenBLAS needs no large stack for such matrices.
   */
  private static final int SMALL = 100;

  private static final String RELAXATION_NOTE =
      "the convex relaxation of friction was solved, not Coulomb's law: sliding contacts differ";

  private final Settings settings;
  private final Stopwatch stopwatch = new Stopwatch();
  private final NativeSession session;
  private final Facilities facilities;

  /** What is kept from one solve to the next, if anything is. */
  private final @Nullable Retained retained;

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

  /** Opens a session for problems like this one; {@code repeats} says that several will follow. */
  Run(Settings settings, Problem problem, boolean repeats) {
    this.settings = settings;
    int size = Translation.form(problem).size();
    NativeMemory.requireHeap(Engine.leastHeapBytes(size));
    BackendProvider backends = backends(settings);
    session =
        size <= SMALL && settings.backend() == TensorBackend.OPENBLAS
            ? NativeSession.onCallingThread()
            : NativeSession.open(settings.threads());
    boolean keeps = repeats || obeysCoulomb(problem);
    facilities = new Facilities(session, backends, keeps ? Analyses.remembering() : Analyses.NONE);
    retained = keeps ? new Retained(session.memory()) : null;
  }

  static BackendProvider backends(Settings settings) {
    return Backends.named(settings.backend().name().toLowerCase(Locale.ROOT));
  }

  private static boolean obeysCoulomb(Problem problem) {
    return problem instanceof ContactProblem contact && contact.law() == FrictionLaw.COULOMB;
  }

  /** Counts time from now on, for a solve that is not the first thing done with this run. */
  void restartClock() {
    stopwatch.restart();
  }

  Solution solve(Problem problem, @Nullable Unknowns start) {
    Form form = Translation.form(problem);
    double[] guess = start == null ? null : form.vector(start, false);
    Options options = options(form.sign());
    Result result =
        session.call(
            () ->
                problem instanceof ContactProblem contact && obeysCoulomb(contact)
                    ? new CoulombIteration(contact.form(), options, this::find).solve(guess)
                    : find(form.task(), options, guess));
    if (problem instanceof ContactProblem && !obeysCoulomb(problem)) {
      result = result.withNote(RELAXATION_NOTE);
    }
    return form.solution(summary(result), result);
  }

  private Result find(Task task, Options options, double @Nullable [] guess) {
    return new Engine(task, options, facilities, stopwatch).solve(guess, retained);
  }

  Plan plan(Problem problem) {
    Task task = Translation.task(problem);
    Strategy.Cost cost =
        session.call(() -> new Engine(task, options(1), facilities, stopwatch).plan());
    return new Predicted(cost.name(), cost.order(), cost.factorEntries(), cost.bytes());
  }

  /** Linearises at a solution, in a run that repeats. */
  Sensitivity linearize(Form form, double[] u) {
    return call(
        () ->
            new Sensitivity(
                form.task().model(), u, Objects.requireNonNull(retained), facilities, stopwatch));
  }

  <T> T call(Supplier<T> work) {
    return session.call(work);
  }

  private Options options(double sign) {
    return new Options(
        settings.algorithm() == Algorithm.FULL_STEP,
        settings.polishing(),
        settings.tolerance(),
        settings.maxIterations(),
        settings.timeLimit(),
        progress -> report(progress, sign));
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
        facilities.backends().name(),
        Collections.unmodifiableMap(phases),
        result.notes());
  }

  @Override
  public void close() {
    session.close();
  }
}
