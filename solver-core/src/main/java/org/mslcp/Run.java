package org.mslcp;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Progress;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.outer.CoulombIteration;
import org.mslcp.internal.outer.Rounds;
import org.mslcp.internal.solve.Choice;
import org.mslcp.internal.solve.Driver;
import org.mslcp.internal.solve.MethodKind;
import org.mslcp.internal.solve.Options;
import org.mslcp.internal.solve.Result;
import org.mslcp.internal.solve.Sensitivity;
import org.mslcp.internal.solve.WorkspaceCache;
import org.mslcp.internal.sparse.Analyses;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.BackendProvider;
import org.mslcp.internal.tensor.Backends;

/** Carries problems from the API's types to the driver and results back, in one native session. */
final class Run implements AutoCloseable {
  /**
   * Up to this many unknowns, a solve runs on its caller's thread: handing it over takes longer
   * than an iteration, and OpenBLAS needs no large stack for such matrices.
   */
  private static final int SMALL = 100;

  /** What sweeps take for each entry of a contact problem. */
  private static final long SWEEP_BYTES = 40;

  private static final String RELAXATION_NOTE =
      "the convex relaxation of friction was solved, not Coulomb's law: sliding contacts differ";

  private final Settings settings;
  private final Stopwatch stopwatch = new Stopwatch();
  private final NativeSession session;
  private final Context context;

  /** What is kept from one solve to the next, if anything is. */
  private final @Nullable WorkspaceCache cache;

  private @Nullable OperatorForm lastOperator;

  private record Predicted(
      Algorithm algorithm,
      String reason,
      String strategy,
      int newtonOrder,
      long factorEntries,
      long memoryBytes)
      implements Plan {}

  private record Reported(
      int attempt,
      boolean isMatrixFree,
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
    int size = Translation.size(problem);

    BackendProvider backends = backends(settings);
    session =
        size <= SMALL && settings.backend() == TensorBackend.OPENBLAS
            ? NativeSession.onCallingThread()
            : NativeSession.open(settings.threads());
    boolean keeps = repeats || obeysCoulomb(problem) || NonlinearRun.takes(problem);
    context =
        new Context(session, backends, keeps ? Analyses.remembering() : Analyses.NONE, stopwatch);
    cache = keeps ? new WorkspaceCache(context) : null;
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

  Solution solve(Problem problem, @Nullable Unknowns given) {
    if (NonlinearRun.takes(problem)) {
      return nonlinear((run, rounds) -> run.solve(problem, given, rounds, this::summary));
    }
    Unknowns start =
        given != null && problem instanceof ContactProblem contact
            ? contact.form().fitted(given)
            : given;
    if (problem instanceof ContactProblem contact && obeysCoulomb(contact)) {
      ContactForm form = contact.form();
      double[] guess = start == null ? null : form.vector(start, false);
      Result result = coulomb(contact).solve(guess);
      return form.solution(summary(result), result, result.verdict().error());
    }
    if (problem instanceof ConicProgram program) {
      return session.call(() -> solveProgram(program, start));
    }
    boolean relaxed = problem instanceof ContactProblem;
    return session.call(
        () ->
            route(form(problem), start)
                .solve(result -> summary(relaxed ? result.withNote(RELAXATION_NOTE) : result)));
  }

  private Solution solveProgram(ConicProgram program, @Nullable Unknowns start) {
    Budget budget = budget(Budget.DEFAULT_ITERATIONS, new ProgramForm(program).sign());
    BiFunction<ConicProgram, @Nullable Unknowns, Solution> direct =
        (part, from) -> route(program, part, from, budget).solve(this::summary);
    List<ProgramFace> faces = faces(program);
    return faces.isEmpty()
        ? direct.apply(program, start)
        : new FacialRoute(direct, settings.tolerance(), budget, session, stopwatch)
            .solve(program, faces, start);
  }

  /** A program's faces. What is refused for the whole program is refused before they are used. */
  private List<ProgramFace> faces(ConicProgram program) {
    stopwatch.enter(Phase.PRESOLVE);
    List<ProgramFace> faces = ProgramFace.of(program, session);
    if (!faces.isEmpty()) {
      Route.lowRankProgram(new ProgramForm(program), options());
    }
    return faces;
  }

  /**
   * The route of a program, or of its part on a face. Faces change with the numbers, so nothing is
   * kept for those; and one may leave the low-rank method no matrix to work on.
   */
  private Route route(
      ConicProgram program, ConicProgram part, @Nullable Unknowns start, Budget budget) {
    ProgramForm form = new ProgramForm(part);
    boolean whole = part.equals(program);
    Options options = options();
    if (!whole && options.names(MethodKind.LOW_RANK) && !form.hasMatrixCones()) {
      options = new Options(null, options.polishing(), options.tolerance());
    }
    return new Route(form, start, options, budget, whole ? cache : null, context, stopwatch);
  }

  private Driver.Prediction planProgram(ConicProgram program) {
    List<ProgramFace> faces = faces(program);
    ConicProgram part = faces.isEmpty() ? program : faces.get(faces.size() - 1).reduced;
    return route(program, part, null, budget(Budget.DEFAULT_ITERATIONS, 1)).plan();
  }

  private Form form(Problem problem) {
    Supplier<Backend> backends = () -> context.backends().create(session);
    Form form =
        lastOperator != null && problem instanceof OperatorProblem next
            ? lastOperator.next(next, backends)
            : Translation.form(problem, backends);
    lastOperator = form instanceof OperatorForm operator ? operator : null;
    return form;
  }

  private CoulombIteration coulomb(ContactProblem contact) {
    Arguments.require(
        settings.algorithm() != Algorithm.LOW_RANK,
        "algorithm",
        "the low-rank method takes no contact problem");
    Budget budget = budget(Rounds.DEFAULT_ITERATIONS, 1);
    stopwatch.enter(Phase.SOLVE);
    return new CoulombIteration(contact.form(), options(), budget, rounds(budget), session);
  }

  private <T> T nonlinear(BiFunction<NonlinearRun, Rounds, T> work) {
    Budget budget = budget(Rounds.DEFAULT_ITERATIONS, 1);
    return session.call(
        () -> {
          try (NonlinearRun run = new NonlinearRun(context, options(), budget, stopwatch)) {
            return work.apply(run, rounds(budget));
          }
        });
  }

  private Rounds rounds(Budget budget) {
    return new Rounds(
        budget, (task, own) -> new Driver(task, own, budget, cache, context, stopwatch).solve());
  }

  private Route route(Form form, @Nullable Unknowns start) {
    return new Route(
        form,
        start,
        options(),
        budget(Budget.DEFAULT_ITERATIONS, form.sign()),
        cache,
        context,
        stopwatch);
  }

  Plan plan(Problem problem) {
    if (problem instanceof ContactProblem contact
        && obeysCoulomb(contact)
        && coulomb(contact).sweeps().isPresent()) {
      long bytes = SWEEP_BYTES * contact.form().system().matrix().entries();
      return new Predicted(
          Algorithm.GAUSS_SEIDEL, "Coulomb's law begins with sweeps", "matrix-free", 0, 0, bytes);
    }
    Driver.Prediction plan =
        NonlinearRun.takes(problem)
            ? nonlinear((run, rounds) -> run.plan(problem, rounds))
            : session.call(
                () ->
                    problem instanceof ConicProgram program
                        ? planProgram(program)
                        : route(form(problem), null).plan());
    Strategy.Cost cost = plan.cost();
    return new Predicted(
        Algorithm.valueOf(plan.choice().first().name()),
        plan.choice().reason(),
        cost.name(),
        cost.order(),
        cost.factorEntries(),
        cost.bytes());
  }

  /** Linearises at a solution, in a run that repeats. */
  Sensitivity linearize(Form form, double[] u) {
    Arguments.require(
        !(form instanceof ProgramForm program && program.hasSparseCones()),
        "cones",
        "a sparse semidefinite cone has no derivatives");
    return call(() -> new Sensitivity(form.task().model(), u, Objects.requireNonNull(cache)));
  }

  <T> T call(Supplier<T> work) {
    return session.call(work);
  }

  private Options options() {
    return new Options(
        settings.algorithm() == Algorithm.AUTO
            ? null
            : Choice.only(MethodKind.valueOf(settings.algorithm().name()), "it was asked for"),
        settings.polishingChoice(),
        settings.tolerance());
  }

  private Budget budget(int defaultIterations, double sign) {
    Budget.Limits limits =
        new Budget.Limits(
            settings.maxIterations(), settings.timeLimit(), progress -> report(progress, sign));
    return new Budget(limits, defaultIterations, stopwatch, session::interrupted);
  }

  private boolean report(Progress progress, double sign) {
    OptionalDouble objective =
        Double.isNaN(progress.objective())
            ? OptionalDouble.empty()
            : OptionalDouble.of(sign * progress.objective());
    Iteration iteration =
        new Reported(
            progress.attempt(),
            progress.matrixFree(),
            progress.iteration(),
            progress.infeasibility(),
            progress.gap(),
            progress.step(),
            objective,
            stopwatch.elapsed());
    return settings.listener().onIteration(iteration) != IterationListener.Action.CANCEL;
  }

  static Map<Phase, Duration> phases(Stopwatch stopwatch) {
    stopwatch.enter(Phase.CHECK);
    Map<Phase, Duration> phases = new EnumMap<>(Phase.class);
    for (Phase phase : Phase.values()) {
      phases.put(phase, stopwatch.timeIn(Phase.valueOf(phase.name())));
    }
    return Collections.unmodifiableMap(phases);
  }

  private Solution.Summary summary(Result result) {
    return new Solution.Summary(
        Status.valueOf(result.verdict().outcome().name()),
        result.verdict().error(),
        result.trials().stream().map(Attempt::new).toList(),
        settings.algorithm() == Algorithm.AUTO
            ? Algorithm.valueOf(result.method().name())
            : settings.algorithm(),
        context.backends().name(),
        phases(stopwatch),
        result.notes(),
        result.polished(),
        result.notMonotone(),
        result.verdict().sizeBound());
  }

  @Override
  public void close() {
    session.close();
  }
}
