package org.mslcp.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Phase;
import org.mslcp.Status;
import org.mslcp.StopReason;
import org.mslcp.internal.blas.NativeFailure;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.method.ipm.InteriorPointMethod;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.DirectBackend;

/**
 * One solve, inside a native session: asks the policy for the next attempt, runs it within the one
 * budget, and concludes from the incumbent.
 */
public final class Driver {

  private final Task task;
  private final Options options;
  private final Budget budget;
  private final Context context;
  private final Stopwatch stopwatch;
  private final @Nullable WorkspaceCache cache;
  private final Formulations forms;
  private final Backend checking;
  private final Checker checker;
  private final Incumbent incumbent;
  private final List<Trial> trials = new ArrayList<>();
  private boolean notMonotone;

  /** Prepares a solve, with what earlier solves have left, if anything. */
  public Driver(
      Task task,
      Options options,
      Budget budget,
      @Nullable WorkspaceCache cache,
      Context context,
      Stopwatch stopwatch) {
    stopwatch.enter(Phase.PRESOLVE);
    this.task = task;
    this.options = options;
    this.budget = budget;

    this.context = context;
    this.stopwatch = stopwatch;
    this.cache = cache == null || cache.isBypassed(this::needsPresolve) ? null : cache;
    forms = formulations(this.cache);
    // Whichever backend finds the answer, the direct one checks it.
    checking = new DirectBackend(context.session());
    checker = task.checker(checking, context.session(), options.tolerance());
    incumbent = new Incumbent(checker, options.tolerance());
  }

  private Formulations formulations(@Nullable WorkspaceCache kept) {
    return new Formulations(task, options.choice(), budget.hasOwnLimit(), kept, context, stopwatch);
  }

  private boolean needsPresolve() {
    return task.model() instanceof ConicModel
        && (options.choice() == null || options.names(MethodKind.PREDICTOR_CORRECTOR))
        && formulations(null).needsPresolve();
  }

  /** What a solve would begin with: its cost includes the peak memory of the whole solve. */
  public record Prediction(Choice choice, Strategy.Cost cost) {}

  public Prediction plan() {
    requireConvexity();
    Choice choice = forms.choice();
    PlannedAttempt.Form form =
        switch (choice.first()) {
          case FULL_STEP -> PlannedAttempt.Form.SCALED;
          case SPLITTING -> PlannedAttempt.Form.REVERSIBLE;
          case LOW_RANK -> PlannedAttempt.Form.RESTRICTED;
          default -> PlannedAttempt.Form.PRESOLVED;
        };
    Method method = forms.method(choice.first(), forms.of(form));
    return new Prediction(
        choice,
        method instanceof InteriorPointMethod interior
            ? interior.cost()
            : new Strategy.Cost("matrix-free", 0, 0, method.bytes(), 0, 0));
  }

  /** The methods that it would use. */
  public Choice choice() {
    return forms.choice();
  }

  /** Goes on after attempts that were made on another form of the problem, and found this point. */
  public Result resume(List<Trial> earlier, double[] point) {
    stopwatch.enter(Phase.CHECK);
    trials.addAll(earlier);
    incumbent.check(point, 0, 0, false);
    budget.useBound(Budget.DEFAULT_ITERATIONS);
    return solve();
  }

  /** Solves. It refuses a nonconvex objective, and a start that the method cannot take. */
  public Result solve() {
    try {
      boolean finished = context.session().untilInterrupted(budget::isOutOfTime, this::search);
      if (!finished && cache != null) {
        cache.clear();
      }
      forms.release();
      stopwatch.enter(Phase.CHECK);
      Verdict verdict = incumbent.conclude(failure(), gradeOfSolution());
      if (cache != null) {
        cache.remember(task.model(), verdict);
      }
      List<String> notes =
          new Notes(task, options, forms, trials, incumbent.isRefuted())
              .of(verdict, notMonotone, budget.isExhausted());
      return new Result(verdict, List.copyOf(trials), notes, incumbent.isPolished(), notMonotone);
    } finally {
      forms.release();
      checking.release();
    }
  }

  private void search() {
    requireConvexity();
    if (options.names(MethodKind.FULL_STEP) && task.start() != null) {
      checker.requireStrictlyFeasible(task.start());
    }
    for (Optional<PlannedAttempt> next = next(); next.isPresent(); next = next()) {
      run(next.get());
    }
    notMonotone =
        forms.isNotMonotone(
            !incumbent.has(Candidate.Grade.DOUBTFUL)
                && !incumbent.isRefuted()
                && !budget.isExhausted());
  }

  private Optional<PlannedAttempt> next() {
    if (!trials.isEmpty() && budget.isExhausted()) {
      return Optional.empty();
    }
    Standing standing = incumbent.standing(trials.isEmpty() || budget.limitReached().isEmpty());
    return new Policy(forms, options, trials, standing).next();
  }

  private void run(PlannedAttempt attempt) {
    budget.beginAttempt(attempt.method().isMatrixFree());
    int before = budget.iterations();
    double iterationNanos = 0;
    StopReason reason = null;
    try {
      double[] guess = attempt.startsFromBestPoint() ? incumbent.point() : task.start();
      if (guess == null && cache != null && attempt.method() == MethodKind.ACTIVE_SET) {
        guess = cache.lastSolution(task.model());
      }
      Formulation form = forms.of(attempt, guess);
      Method method = forms.method(attempt.method(), form);
      iterationNanos = method.iterationNanos();

      Monitor monitor = new Monitor(form, task.constant(), attempt, incumbent, budget, stopwatch);
      Start start =
          new Start(
              attempt.start(),
              guess,
              attempt.seed(),
              attempt.careful(),
              forms.choice().rivalNanos());
      reason = method.run(start, budget, monitor);
      if (attempt.method().isMatrixFree()) {
        prepareSuccessor(attempt.method());
      } else {
        reason = review(reason, monitor);
      }
    } catch (NativeFailure shortage) {
      // A further attempt that does not fit must not lose the point that an earlier one found.
      if (trials.isEmpty()) {
        throw shortage;
      }
      reason = StopReason.OUT_OF_MEMORY;
    } finally {
      // A limit may unwind the method from the middle of an iteration.
      reason = reason == null ? budget.limitReached().orElse(StopReason.CANCELLED) : reason;
      trials.add(new Trial(attempt, reason, budget.iterations() - before, iterationNanos));
    }
  }

  /**
   * If another method is to take over, it finds the best point checked and its usual iterations
   * left.
   */
  private void prepareSuccessor(MethodKind method) {
    if (method != forms.choice().last()
        && !incumbent.has(Candidate.Grade.SOUND)
        && !budget.isExhausted()) {
      incumbent.settle();
      budget.useBound(Budget.DEFAULT_ITERATIONS);
      if (cache != null) {
        cache.preferInteriorPoint();
      }
    }
  }

  /** A doubt is borne only where the interior-point method has had its attempts to dispel it. */
  private Candidate.Grade gradeOfSolution() {
    if (budget.isExhausted()) {
      return Candidate.Grade.FINAL;
    }
    return trials.stream().allMatch(trial -> trial.attempt().method().isMatrixFree())
        ? Candidate.Grade.SOUND
        : Candidate.Grade.DOUBTFUL;
  }

  /** Takes what a failed attempt still has to give. */
  private StopReason review(StopReason reason, Monitor monitor) {
    incumbent.checkNoted();
    if (reason == StopReason.CONVERGED
        || reason == StopReason.CERTIFICATE
        || incumbent.has(Candidate.Grade.SOUND)
        || budget.isExhausted()) {
      return reason;
    }
    if (monitor.endsOnCertificate()) {
      return StopReason.CERTIFICATE;
    }
    monitor.lastPoint().ifPresent(forms::noteLastPoint);
    if (reason == StopReason.NO_INTERIOR_POINT) {
      // Another method may prove infeasibility, but its answer is not what was asked for.
      incumbent.keepPoint();
      budget.useBound(Budget.DEFAULT_ITERATIONS);
    }
    return reason;
  }

  /** The status if there is no proof. Retries that use up the default limit have stalled. */
  private Status failure() {
    Optional<StopReason> limit = budget.limitReached();
    long iterated =
        trials.stream()
            .map(Trial::attempt)
            .filter(
                attempt -> attempt.start() != Start.Kind.GUESS && !attempt.method().isMatrixFree())
            .count();
    return limit.isEmpty() || (iterated > 1 && !budget.isExhausted())
        ? Status.STALLED
        : Status.valueOf(limit.get().name());
  }

  private void requireConvexity() {
    if (task.model() instanceof Program program) {
      requireConvexity(program.p(), context);
    }
  }

  /** Refuses the P of a minimisation unless it is semidefinite. */
  public static void requireConvexity(SparseMatrix p, Context context) {
    if (!Definiteness.isSemidefinite(p, context)) {
      throw new IllegalArgumentException(
          "quadratic: the objective is not convex (or, for a maximum, not concave)");
    }
  }
}
