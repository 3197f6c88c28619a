package org.mslcp.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Outcome;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.cone.ProductAlgebra;
import org.mslcp.internal.method.FullStep;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.PredictorCorrector;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.model.Stopwatch.Stage;
import org.mslcp.internal.newton.Planner;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.newton.Workshop;
import org.mslcp.internal.presolve.Feasibility;

import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.DirectBackend;

/** One solve, inside a native session. */
public final class Engine {
  /** Whole vectors that a solve holds: the point, two directions, checks and presolve. */
  private static final int VECTORS = 24;

  private final Task task;
  private final Options options;
  private final NativeSession session;
  private final Backend backend;
  private final Stopwatch stopwatch;
  private final Budget budget;
  private final Checker checker;
  private final Presolved presolved;
  private final Model model;
  private final ScaledError scaled;
  private final BestPoint best;
  private final List<String> notes = new ArrayList<>();

  /** Presolves the task. */
  public Engine(Task task, Options options, NativeSession session, Stopwatch stopwatch) {
    this.task = task;
    this.options = options;
    this.session = session;
    this.stopwatch = stopwatch;
    backend = new DirectBackend(session);
    budget = new Budget(options, stopwatch, session::interrupted);
    checker = task.checker(backend);
    presolved = options.fullStep() ? Presolved.lightly(task.model()) : Presolved.fully(task.model(), session.memory());
    model = presolved.reduced();
    scaled = new ScaledError(presolved, task.constant());
    best = new BestPoint(checker, presolved, scaled, options.tolerance());
  }

  /** The memory that a solve needs for vectors of this length alone. */
  public static long vectorBytes(int size) {
    return (long) VECTORS * Double.BYTES * size;
  }

  /** The strategy that a solve starts with. */
  public Strategy strategy() {
    return new Planner(model, !options.fullStep(), workshop(model)).cheapest();
  }

  /** The predicted peak of memory with a strategy. */
  public long bytes(Strategy strategy) {
    return vectorBytes(model.size())
        + new ProductAlgebra(model.blocks(), backend).scalingBytes()
        + strategy.cost().bytes();
  }

  public Result solve() {
    if (task.model() instanceof ConicModel program) {
      Convexity.require(program.p(), session);
    }
    return options.fullStep() ? byFullSteps() : result(byPredictorCorrector(), false);
  }

  private Verdict byPredictorCorrector() {
    RaySearch rays = new RaySearch(checker, ray -> presolved.restore(ray, 0), options.tolerance());
    PredictorCorrector method = predictorCorrector(model);
    if (!Boolean.getBoolean("homo") && model instanceof ConicModel program && program.p().entries() == 0) method.runHeld(observer(rays));
    if (!best.isSolution() && !budget.spent()) {
      method.runHomogeneous(observer(rays));
    }
stopwatch.enter(Stage.CHECK);
    Optional<Verdict> certificate = best.isSolution() ? Optional.empty() : rays.certificate();
    boolean linear = model instanceof ConicModel program && program.p().entries() == 0;
    if (certificate.isEmpty()
        && !best.isSolution()
        && !linear
        && !budget.spent()
        && best.error() > 1e-4) {
      certificate = searchFeasibility();
    }
    return certificate.orElseGet(() -> best.conclude(budget.reason()));
  }

  private Observer observer(RaySearch rays) {
    Patience patience = new Patience();
    return (point, step) -> {
      double merit = observe(point, step);
      return !best.isSolution() && !rays.offer(point) && !budget.spent() && !patience.exhausted(point, step, merit);
    };
  }

  private Optional<Verdict> searchFeasibility() {
    stopwatch.enter(Stage.PRESOLVE);
    Feasibility feasibility = new Feasibility(model);
    Presolved program = Presolved.lightly(feasibility.reduced());
    RaySearch rays =
        new RaySearch(
            checker,
            ray -> presolved.restore(feasibility.restore(program.restore(ray, 0), 0), 0),
            options.tolerance());
    ScaledError measures = new ScaledError(program, 0);
    Patience patience = new Patience();
    predictorCorrector(program.reduced())
        .runHomogeneous(
            (point, step) -> {
              stopwatch.enter(Stage.CHECK);
              double infeasibility = measures.infeasibility(point);
              boolean more = budget.record(infeasibility, measures.gap(point, 0), step, Double.NaN);
              return !rays.offer(point)
                  && more
                  && infeasibility > 1e-12
                  && !patience.exhausted(point, step, infeasibility);
            });
    stopwatch.enter(Stage.CHECK);
    return rays.certificate();
  }

  private PredictorCorrector predictorCorrector(Model arranged) {
    Workshop workshop = workshop(arranged);
    Planner planner = new Planner(arranged, true, workshop);
    Strategy first = cheapest(planner);
    return new PredictorCorrector(arranged, first, planner.safer(first), workshop, stopwatch);
  }

  private Result byFullSteps() {
    double[] start = task.start();
    if (start != null) {
      checker.requireStrictlyFeasible(start);
    }
    Workshop workshop = workshop(model);
FullStep method = new FullStep(model, cheapest(new Planner(model, false, workshop)), workshop, stopwatch);
    budget.allowFurther(Integer.MAX_VALUE);
    FullStep.Search found =
        method.findStart(
            start == null ? null : presolved.apply(start),
            (point, step) -> {
              observe(point, step);
              return !budget.spent();
            });
    if (found == FullStep.Search.CENTRED && !best.isSolution()) {
      // x's exceeds rμ by up to a quarter, and μ is lowered only after each step.
      double epsilon =
          options.tolerance()
              / 2
              * Math.min(scaled.gapFloor(), checker.gapUnit() / presolved.gapScale());
      budget.allowFurther(method.iterationBound(epsilon));
      method.followPath(
          (point, step) -> {
            observe(point, step);
            return !best.isSolution() && !budget.spent();
          });
    }
    stopwatch.enter(Stage.CHECK);
    return found == FullStep.Search.NO_INTERIOR_POINT
        ? withoutInterior()
        : result(best.conclude(budget.reason()), true);
  }

  /** The default method may still prove infeasibility; an answer from it is not what was asked. */
  private Result withoutInterior() {
    Verdict own = best.conclude(Outcome.STALLED);
    budget.allowFurther();
    Verdict other = byPredictorCorrector();
    if (other.outcome().isCertificate()) {
      notes.add("no interior point was found; the certificate is the predictor-corrector method's");
      return result(other, true);
    }
    notes.add(
        "no interior point was found, which the full-step method needs; the predictor-corrector method does not");
    return result(new Verdict(budget.reason(), own.u(), own.error()), true);
  }

  /** Reports an iterate and keeps it if it is the best; returns a measure of its error. */
  private double observe(Point point, double step) {
    stopwatch.enter(Stage.CHECK);
    double objective = scaled.objective(point);
    double infeasibility = scaled.infeasibility(point);
    double gap = scaled.gap(point, objective);
    budget.record(
        infeasibility,
        gap,
        step,
        model instanceof ConicModel ? objective : Double.NaN);
    return best.offer(point, infeasibility, gap);
  }

  private Strategy cheapest(Planner planner) {
    stopwatch.enter(Stage.ANALYSIS);
    Strategy strategy = planner.cheapest();
    NativeMemory.require(bytes(strategy));
    return strategy;
  }

private Workshop workshop(Model arranged) {
    return new Workshop(new ProductAlgebra(arranged.blocks(), backend), backend, session);
  }

  private Result result(Verdict verdict, boolean fullStep) {
    return new Result(verdict, budget.iterations(), fullStep, List.copyOf(notes));
  }
}
