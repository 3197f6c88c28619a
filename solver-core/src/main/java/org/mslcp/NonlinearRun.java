package org.mslcp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.check.NonlinearChecker;
import org.mslcp.internal.cone.ProductAlgebra;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.outer.NonlinearSolve;
import org.mslcp.internal.outer.Rounds;
import org.mslcp.internal.solve.Choice;
import org.mslcp.internal.solve.Driver;
import org.mslcp.internal.solve.MethodKind;
import org.mslcp.internal.solve.NonlinearDriver;
import org.mslcp.internal.solve.Options;
import org.mslcp.internal.solve.Result;
import org.mslcp.internal.solve.Task;
import org.mslcp.internal.tensor.Backend;

/** One solve or plan of a nonlinear problem or a smooth program. It frees all that it has used. */
final class NonlinearRun implements AutoCloseable {
  private final Context context;
  private final Options options;
  private final Budget budget;
  private final Stopwatch stopwatch;
  private final List<Backend> backends = new ArrayList<>();

  NonlinearRun(Context context, Options options, Budget budget, Stopwatch stopwatch) {
    Arguments.require(
        options.choice() == null || options.names(MethodKind.PREDICTOR_CORRECTOR),
        "algorithm",
        "a nonlinear problem takes only auto or the predictor-corrector method");
    this.context = context;
    this.options = options;
    this.budget = budget;
    this.stopwatch = stopwatch;
  }

  static boolean takes(Problem problem) {
    return problem instanceof NonlinearProblem || problem instanceof SmoothProgram;
  }

  Solution solve(
      Problem problem,
      @Nullable Unknowns start,
      Rounds rounds,
      Function<Result, Solution.Summary> summary) {
    NonlinearForm form = form(problem, start);
    NonlinearChecker checker = form.checker(context.session(), backends::add);
    Result result = attempts(form, checker, rounds).solve(start == null ? null : form.guess(start));
    return form.solution(summary.apply(result), result, checker);
  }

  /** That of the first tangent, which is that of each iteration. */
  Driver.Prediction plan(Problem problem, Rounds rounds) {
    NonlinearForm form = form(problem, null);
    AffineModel first =
        attempts(form, form.checker(context.session(), backends::add), rounds).firstTangent();
    MethodKind method =
        first instanceof OperatorModel ? MethodKind.SPLITTING : MethodKind.PREDICTOR_CORRECTOR;
    Options chosen = options.with(Choice.only(method, "it suits the form of the derivative"));
    return new Driver(new Task(first, 0, false, null), chosen, budget, null, context, stopwatch)
        .plan();
  }

  private NonlinearForm form(Problem problem, @Nullable Unknowns start) {
    if (problem instanceof SmoothProgram smooth) {
      Driver.requireConvexity(
          smooth.program.quadratic().entries().times(new ProgramForm(smooth.program).sign()),
          context);
    }
    return NonlinearForm.of(problem, start, this::backend).orElseThrow();
  }

  private NonlinearSolve attempts(NonlinearForm form, NonlinearChecker checker, Rounds rounds) {
    NonlinearDriver driver =
        new NonlinearDriver(form, checker, options.tolerance(), budget, context, stopwatch);
    return new NonlinearSolve(
        form,
        checker,
        driver,
        new ProductAlgebra(form.blocks(), backend()),
        options,
        budget,
        rounds);
  }

  private Backend backend() {
    Backend backend = context.backends().create(context.session());
    backends.add(backend);
    return backend;
  }

  @Override
  public void close() {
    backends.forEach(Backend::release);
  }
}
