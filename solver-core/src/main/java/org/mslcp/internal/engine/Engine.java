package org.mslcp.internal.engine;

import java.util.List;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.method.FullStep;
import org.mslcp.internal.method.PredictorCorrector;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.model.Stopwatch.Stage;
import org.mslcp.internal.newton.Accuracy;
import org.mslcp.internal.newton.Planner;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.newton.Workshop;
import org.mslcp.internal.presolve.Feasibility;
import org.mslcp.internal.tensor.DirectBackend;

/** One solve, inside a native session. */
public final class Engine {
  /** Vectors as long as the reduced problem: the point, two directions, scaling and refinement. */
  private static final int REDUCED_VECTORS = 20;

  /** Vectors as long as the original: its data, the best point, and what a check needs. */
  private static final int ORIGINAL_VECTORS = 5;

  /** Above this error, a problem whose rays converge slowly is suspected to be infeasible. */
  private static final double SUSPECT_ERROR = 1e-4;

  /** A point within this factor of the tolerance is not worth further runs that are costly. */
  private static final double CLOSE = 10;

  /** An iteration that takes more operations, a second or so, makes a run costly. */
  private static final double COSTLY_FLOPS = 1e11;

  private final Task task;
  private final Options options;
  private final NativeSession session;
  private final Stopwatch stopwatch;
  private final Budget budget;
  private final Checker checker;
  private final Monitor monitor;
  private final Presolved presolved;
  private boolean costly;

  /** Presolves the task. */
  public Engine(Task task, Options options, NativeSession session, Stopwatch stopwatch) {
    this.task = task;
    this.options = options;
    this.session = session;
    this.stopwatch = stopwatch;
    if (task.model() instanceof ConicModel program) {
      Convexity.require(program.p(), session);
    }
    budget = new Budget(options, stopwatch, session::interrupted);
    checker = task.checker(new DirectBackend(session));
    monitor = new Monitor(checker, budget, options.tolerance(), stopwatch);
    presolved =
        options.fullStep()
            ? Presolved.lightly(task.model())
            : Presolved.fully(task.model(), session.memory());
  }

  /** The heap that a solve needs whatever presolve finds, for a problem with vectors this long. */
  public static long leastHeapBytes(int size) {
    return (long) ORIGINAL_VECTORS * Double.BYTES * size;
  }

  /** The cost of the strategy that a solve starts with, with the peak memory of the whole solve. */
  public Strategy.Cost plan() {
    Workshop workshop = Workshop.of(presolved.reduced(), session);
    Strategy.Cost cost =
        new Planner(presolved.reduced(), !options.fullStep(), workshop).cheapest().cost();
    return new Strategy.Cost(
        cost.name(),
        cost.order(),
        cost.factorEntries(),
        peakBytes(presolved, workshop, cost),
        cost.arithmetic(),
        cost.flops());
  }

  public Result solve() {
    if (options.fullStep()) {
      return byFullSteps();
    }
    byPredictorCorrector(presolved, true);
    if (presolved.isRestated() && retries()) {
      stopwatch.enter(Stage.PRESOLVE);
      byPredictorCorrector(Presolved.lightly(task.model()), false);
    }
    return new Result(monitor.conclude(), budget.iterations(), List.of());
  }

  /** Runs the faster variant for this kind of problem, and then, if need be, the other. */
  private void byPredictorCorrector(Presolved form, boolean first) {
    Model model = form.reduced();
    ScaledError scaled = new ScaledError(form, task.constant());
    PredictorCorrector method = predictorCorrector(form);
    Accuracy accuracy = first && !model.hasMatrixCones() ? Accuracy.LENIENT : Accuracy.STRICT;
    if (model.isLinearProgram()) {
      method.runHeld(accuracy, monitor.watch(scaled));
      if (retries()) {
        method.runHomogeneous(Accuracy.STRICT, monitor.watch(scaled));
      }
    } else {
      method.runHomogeneous(accuracy, monitor.watch(scaled));
      if (first && monitor.isOpen() && monitor.error() > SUSPECT_ERROR) {
        searchFeasibility(form);
      }
      if (retries()) {
        method.runHeld(Accuracy.STRICT, monitor.watch(scaled));
      }
    }
    method.release();
  }

  /** Decides whether another run follows the one that has ended. */
  private boolean retries() {
    boolean worthwhile =
        monitor.isOpen() && !(costly && monitor.error() <= CLOSE * options.tolerance());
    if (worthwhile) {
      budget.beginRetry();
    }
    return worthwhile;
  }

  private void searchFeasibility(Presolved form) {
    stopwatch.enter(Stage.PRESOLVE);
    Feasibility feasibility = new Feasibility(form.reduced());
    Presolved program = Presolved.lightly(feasibility.reduced());
    PredictorCorrector method = predictorCorrector(program);
    method.runHomogeneous(
        Accuracy.STRICT,
        monitor.watchRays(
            new ScaledError(program, 0),
            ray -> form.restore(feasibility.restore(program.restore(ray, 0), 0), 0)));
    method.release();
  }

  private PredictorCorrector predictorCorrector(Presolved form) {
    Workshop workshop = Workshop.of(form.reduced(), session);
    Planner planner = new Planner(form.reduced(), true, workshop);
    Strategy first = choose(planner, form, workshop);
    return new PredictorCorrector(form.reduced(), first, planner.safer(first), workshop, stopwatch);
  }

  private Result byFullSteps() {
    double[] start = task.start();
    if (start != null) {
      checker.requireStrictlyFeasible(start);
    }
    Model model = presolved.reduced();
    ScaledError scaled = new ScaledError(presolved, task.constant());
    Workshop workshop = Workshop.of(model, session);
    FullStep method =
        new FullStep(
            model,
            choose(new Planner(model, false, workshop), presolved, workshop),
            workshop,
            stopwatch);
    budget.allowFurther(Integer.MAX_VALUE);
    FullStep.Search found =
        method.findStart(
            start == null ? null : presolved.apply(start),
            (point, step) -> monitor.record(point, step, scaled));
    if (found == FullStep.Search.NO_INTERIOR_POINT && !monitor.isSolved()) {
      return withoutInterior();
    }
    if (found == FullStep.Search.CENTRED && !monitor.isSolved()) {
      // x's exceeds rμ by up to a quarter, and μ is lowered only after each step.
      double epsilon =
          options.tolerance()
              / 2
              * Math.min(scaled.gapFloor(), checker.gapUnit() / presolved.gapScale());
      budget.allowFurther(method.iterationBound(epsilon));
      method.followPath(
          (point, step) -> monitor.record(point, step, scaled) && !monitor.isSolved());
    }
    return new Result(monitor.conclude(), budget.iterations(), List.of());
  }

  /** The default method may still prove infeasibility; an answer from it is not what was asked. */
  private Result withoutInterior() {
    Verdict own = monitor.conclude();
    budget.allowFurther();
    byPredictorCorrector(presolved, true);
    Verdict other = monitor.conclude();
    if (other.outcome().isCertificate()) {
      return new Result(
          other,
          budget.iterations(),
          List.of(
              "no interior point was found; the certificate is the predictor-corrector method's"));
    }
    return new Result(
        new Verdict(budget.reason(), own.u(), own.error()),
        budget.iterations(),
        List.of(
            "no interior point was found; the full-step method needs one, and the default method does not"));
  }

  /** Chooses the cheapest strategy, and fails before allocating if the machine cannot hold it. */
  private Strategy choose(Planner planner, Presolved form, Workshop workshop) {
    stopwatch.enter(Stage.ANALYSIS);
    Strategy strategy = planner.cheapest();
    Strategy.Cost cost = strategy.cost();
    NativeMemory.require(peakBytes(form, workshop, cost));
    NativeMemory.requireHeap(heapBytes(form));
    costly = cost.flops() + cost.directionFlops(form.reduced()) > COSTLY_FLOPS;
    return strategy;
  }

  private long heapBytes(Presolved form) {
    return leastHeapBytes(task.model().size())
        + (long) REDUCED_VECTORS * Double.BYTES * form.reduced().size();
  }

  private long peakBytes(Presolved form, Workshop workshop, Strategy.Cost cost) {
    // The collector lets garbage pile up to about the size of what is live, if the heap has room.
    long heap =
        Math.max(heapBytes(form), Math.min(Runtime.getRuntime().maxMemory(), 2 * heapBytes(form)));
    return (long)
        ((double) heap + form.restoreBytes() + workshop.algebra().scalingBytes() + cost.bytes());
  }
}
