package org.mslcp;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.matrix.FactoredMatrix;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.outer.LowRankAttempt;
import org.mslcp.internal.presolve.SparseProgram;
import org.mslcp.internal.solve.Choice;
import org.mslcp.internal.solve.Driver;
import org.mslcp.internal.solve.MethodKind;
import org.mslcp.internal.solve.OperatorForecast;
import org.mslcp.internal.solve.Options;
import org.mslcp.internal.solve.Result;
import org.mslcp.internal.solve.Task;
import org.mslcp.internal.solve.WorkspaceCache;
import org.mslcp.internal.tensor.Backend;

/**
 * The drivers of one solve: that of a low-rank attempt or of splitting on an operator, if there is
 * one, and that of the whole problem with its entries stored, which is made only if it is needed.
 */
final class Route {
  private final Form form;
  private final @Nullable Unknowns start;
  private final Options options;
  private final Budget budget;
  private final @Nullable WorkspaceCache cache;
  private final Context context;
  private final Stopwatch stopwatch;
  private @Nullable Task task;
  private @Nullable Driver driver;

  Route(
      Form form,
      @Nullable Unknowns start,
      Options options,
      Budget budget,
      @Nullable WorkspaceCache cache,
      Context context,
      Stopwatch stopwatch) {
    this.form = form;
    this.start = start;
    this.options = options;
    this.budget = budget;
    this.cache = cache;
    this.context = context;
    this.stopwatch = stopwatch;
  }

  Driver.Prediction plan() {
    return onChain(Driver::plan)
        .orElseGet(
            () -> lowRank().map(this::driver).or(this::onOperator).orElseGet(this::driver).plan());
  }

  Solution solve(Function<Result, Solution.Summary> summary) {
    Result onChain = onChain(this::solveOperator).orElse(null);
    LowRankAttempt attempt = onChain == null ? lowRank().orElse(null) : null;
    if (attempt == null) {
      Result result =
          onChain != null
              ? onChain
              : onOperator().map(this::solveOperator).orElseGet(() -> driver().solve());
      return form.solution(summary.apply(result), result);
    }
    budget.countDual(attempt.isOnDual());
    Result first = driver(attempt).solve();
    budget.countDual(false);
    if (!goesOn(first, attempt.hasRival()) && !attempt.isOnDual()) {
      return ((ProgramForm) form)
          .solution(summary.apply(first), attempt.restriction().reduced(), first.verdict().u());
    }
    stopwatch.enter(Phase.PRESOLVE);
    Result result = driver().resume(first.trials(), attempt.restore(first.verdict().u()));
    return form.solution(summary.apply(result), result);
  }

  /** Works with the driver of splitting on a program's factored A, if that is the choice. */
  private <T> Optional<T> onChain(Function<Driver, T> work) {
    if (!(form instanceof ProgramForm program) || program.hasSparseCones()) {
      return Optional.empty();
    }
    FactoredMatrix a = program.program().matrix().chain();
    Choice choice =
        a == null ? null : OperatorForecast.of(a, options, budget.hasOwnLimit()).orElse(null);
    if (a == null || choice == null) {
      return Optional.empty();
    }
    Backend backend = context.backends().create(context.session());
    try {
      Task chained = fromStart(program.task(a, backend));
      return Optional.of(
          work.apply(new Driver(chained, options.with(choice), budget, null, context, stopwatch)));
    } finally {
      backend.release();
    }
  }

  private Task fromStart(Task cold) {
    return start == null ? cold : cold.from(form.vector(start, false));
  }

  private Optional<Driver> onOperator() {
    return form instanceof OperatorForm && task().model() instanceof OperatorModel operator
        ? OperatorForecast.of(operator, options)
            .map(
                choice ->
                    new Driver(task(), options.with(choice), budget, cache, context, stopwatch))
        : Optional.empty();
  }

  private Result solveOperator(Driver splitting) {
    Result first = splitting.solve();
    return goesOn(first, splitting.choice().hasRival())
        ? driver().resume(first.trials(), first.verdict().u())
        : first;
  }

  private boolean goesOn(Result first, boolean hasRival) {
    return hasRival
        && first.verdict().outcome() != Status.SOLVED
        && !first.isCertificate()
        && !budget.isExhausted();
  }

  /** The program, if the low-rank method may take it. Refuses a method that cannot. */
  static Optional<SparseProgram> lowRankProgram(Form form, Options options) {
    boolean needed = form instanceof ProgramForm program && program.hasSparseCones();
    boolean asked = options.names(MethodKind.LOW_RANK) || needed;
    if (options.choice() != null && !options.names(MethodKind.LOW_RANK)) {
      Arguments.require(
          !needed,
          "algorithm",
          "only the low-rank method takes a sparse semidefinite cone, or one of order above 32,000");
      return Optional.empty();
    }
    SparseProgram program =
        form instanceof ProgramForm own && own.hasMatrixCones() ? own.sparse() : null;
    if (program == null || !LowRankAttempt.applies(program)) {
      Arguments.require(
          !asked,
          "algorithm",
          "the low-rank method needs a program with a linear objective, and with real semidefinite cones and linear constraints alone");
      return Optional.empty();
    }
    return Optional.of(program);
  }

  private Optional<LowRankAttempt> lowRank() {
    boolean asked =
        options.names(MethodKind.LOW_RANK)
            || (form instanceof ProgramForm own && own.hasSparseCones());
    boolean interiorFirst = budget.hasOwnLimit() || (cache != null && cache.prefersInteriorPoint());
    return lowRankProgram(form, options)
        .flatMap(program -> LowRankAttempt.of(program, this::task, asked))
        .filter(
            attempt ->
                !(interiorFirst
                    && attempt.hasRival()
                    && !driver().choice().first().isMatrixFree()));
  }

  private Driver driver(LowRankAttempt attempt) {
    ProgramForm program = (ProgramForm) form;
    ConicModel model = attempt.restriction().reduced();
    Task restricted = attempt.task(program.constant(), program.isRowByRow());
    if (start != null) {
      // Whole matrices are no start for it.
      Optional<Multipliers> factored =
          program
              .factored(start)
              .filter(
                  same ->
                      !attempt.isOnDual()
                          && same.factors().size()
                              == model.blocks().stream().filter(Block::isSparse).count());
      restricted =
          factored.isEmpty() ? restricted : restricted.from(factored.get().point(model, start.x()));
    }
    return new Driver(restricted, attempt.options(options), budget, null, context, stopwatch);
  }

  private Driver driver() {
    if (driver == null) {
      Task stored =
          task().model() instanceof OperatorModel operator
              ? new Task(operator.stored(), 0, false, task().start())
              : task();
      driver = new Driver(stored, options, budget, cache, context, stopwatch);
    }
    return driver;
  }

  private Task task() {
    if (task == null) {
      NativeMemory.requireHeap(Formulation.leastHeapBytes(form.size()));
      task = fromStart(form.task());
    }
    return task;
  }
}
