package org.mslcp.internal.problem;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.Algorithm;
import org.mslcp.Plan;
import org.mslcp.Settings;
import org.mslcp.Status;
import org.mslcp.TensorBackend;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.boundary.Resources;
import org.mslcp.internal.check.Findings;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.method.UserLimits;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.plan.Methods;
import org.mslcp.internal.plan.Trial;
import org.mslcp.internal.solve.Sensitivity;
import org.mslcp.internal.solve.SeriesCache;
import org.mslcp.internal.solve.Solve;
import org.mslcp.internal.sparse.Analyses;
import org.mslcp.internal.tensor.BackendProvider;
import org.mslcp.internal.tensor.Backends;

/**
 * Translates problems for the attempt loop, and its verdicts back, with one set of native
 * resources.
 */
public final class Session implements AutoCloseable {
  private final Settings settings;
  private final Context context;

  /** What is kept from one solve to the next, if anything is. */
  private final @Nullable SeriesCache cache;

  private @Nullable OperatorForm lastOperator;
  private List<Trial> trials = List.of();

  /** Opens a session for problems like this one; {@code repeats} says that several will follow. */
  public Session(Settings settings, GivenProblem problem, boolean repeats) {
    this.settings = settings;
    Stopwatch stopwatch = new Stopwatch();
    BackendProvider backends = backends(settings);
    NativeSession session =
        problem.size() <= NativeSession.CALLING_THREAD_ORDER
                && settings.backend() == TensorBackend.OPENBLAS
            ? NativeSession.onCallingThread()
            : NativeSession.open(settings.threads());
    boolean keeps = repeats || problem.hasRounds();
    context =
        new Context(session, backends, keeps ? Analyses.remembering() : Analyses.NONE, stopwatch);
    cache = keeps ? new SeriesCache(context) : null;
  }

  /** Works in a session that is opened for one problem. */
  public static <T> T once(Settings settings, GivenProblem problem, Function<Session, T> work) {
    return Resources.guarded(
        () -> {
          try (Session session = new Session(settings, problem, false)) {
            return work.apply(session);
          }
        });
  }

  public static BackendProvider backends(Settings settings) {
    return Backends.named(settings.backend().name().toLowerCase(Locale.ROOT));
  }

  /** Counts time from now on, for a solve that is not the first thing done in this session. */
  public Session restartClock() {
    context.stopwatch().restart();
    return this;
  }

  public Result solve(GivenProblem problem, @Nullable Values start) {
    return problem.callsOut()
        ? call(() -> translateAndSolve(problem, start))
        : translateAndSolve(problem, start);
  }

  private Result translateAndSolve(GivenProblem problem, @Nullable Values start) {
    UserLimits limits = new UserLimits(settings, problem.sign(), context);
    Form form = form(problem, limits, start);
    Solve solve = new Solve(context, limits, cache);
    Task task = form.task(context);
    try {
      Verdict verdict = solve.solve(task, settings, form.start(start), null);
      verdict = verdict.withNotes(form.notes(verdict));
      return new Result(
          verdict.status(),
          verdict.error(),
          verdict.sizeBound(),
          verdict.polished(),
          solve.isNotMonotone(),
          verdict.notes(),
          solve.trials(),
          algorithm(solve.trials()),
          context.backends().name(),
          context.stopwatch().phases(),
          form.unknowns(verdict),
          form.slack(verdict),
          form.objective(verdict));
    } finally {
      task.release();
    }
  }

  /** Solves a task that needs no translation. */
  Verdict solve(Task task, @Nullable Answer start, double sign) {
    Solve solve = new Solve(context, new UserLimits(settings, sign, context), cache);
    trials = solve.trials();
    return solve.solve(task, settings, start, null);
  }

  /** Those of the last such solve. */
  public int iterations() {
    int iterations = 0;
    for (Trial trial : trials) {
      iterations += trial.iterations();
    }
    return iterations;
  }

  private Form form(GivenProblem problem, UserLimits limits, @Nullable Values near) {
    Form form =
        lastOperator != null && problem instanceof OperatorData next
            ? lastOperator.next(next, context)
            : problem.form(context, limits, near);
    lastOperator = form instanceof OperatorForm operator ? operator : null;
    return form;
  }

  /** That which was asked for, or else that of the last attempt which is one. */
  private Algorithm algorithm(List<Trial> made) {
    Algorithm algorithm = settings.algorithm();
    for (int k = made.size() - 1; k >= 0 && algorithm == Algorithm.AUTO; k--) {
      algorithm = Methods.algorithm(made.get(k).attempt().method()).orElse(algorithm);
    }
    return algorithm == Algorithm.AUTO ? Algorithm.PREDICTOR_CORRECTOR : algorithm;
  }

  public Plan plan(GivenProblem problem) {
    UserLimits none = new UserLimits(Settings.defaults(), 1, context);
    return call(
        () ->
            new Solve(context, none, null)
                .predict(problem.form(context, none, null).task(context), settings));
  }

  /** Measures unknowns from any source. */
  public Findings verify(GivenProblem problem, Status claim, Values unknowns) {
    boolean ray = Verdict.isCertificate(claim);
    return call(
        () -> {
          Form form =
              problem.form(context, new UserLimits(Settings.defaults(), 1, context), unknowns);
          return form.restate(
              form.task(context).verify(claim, form.answer(unknowns, ray), settings.tolerance()),
              unknowns,
              ray);
        });
  }

  /** Linearises at a solution, in a session that repeats. */
  public Sensitivity linearize(Form form, double[] u) {
    Task task = form.task(context);
    Arguments.require(
        !Block.hasSparse(task.blocks()), "cones", "a sparse semidefinite cone has no derivatives");
    return call(() -> new Sensitivity(task.model(), u, Objects.requireNonNull(cache)));
  }

  public <T> T call(Supplier<T> work) {
    return context.session().call(work);
  }

  Context context() {
    return context;
  }

  @Override
  public void close() {
    context.session().close();
  }
}
