package org.mslcp.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.method.FullStep;
import org.mslcp.internal.method.PredictorCorrector;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.model.Stopwatch.Stage;
import org.mslcp.internal.newton.Accuracy;
import org.mslcp.internal.newton.Facilities;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.presolve.Feasibility;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.DirectBackend;

/** One solve, inside a native session: decides which runs of which method are made. */
public final class Engine {
  /** Vectors as long as the original: its data, the best point, and what a check needs. */
  private static final int ORIGINAL_VECTORS = 5;

  /** Above this error, a problem whose rays converge slowly is suspected to be infeasible. */
  private static final double SUSPECT_ERROR = 1e-4;

  /** A point within this factor of the tolerance is not worth further runs that are costly. */
  private static final double CLOSE = 10;

  /** Another run would not lower an error this small, whatever the tolerance. */
  private static final double ROUNDING = 1e-11;

  /** A start saves about half the iterations, so it is not worth more than twice their cost. */
  private static final double START_WORTH = 2;

  /** Restarts on a problem that is not monotone end after so many, or so many operations. */
  private static final int MOST_RESTARTS = 24;

  private static final double RESTART_FLOPS = 1e10;

  private final Task task;
  private final Options options;
  private final Facilities facilities;
  private final Stopwatch stopwatch;
  private final Budget budget;
  private final Backend checking;
  private final Checker checker;
  private final Monitor monitor;
  private final List<String> notes = new ArrayList<>();
  private boolean costly;

  /** Refuses a nonconvex objective. */
  public Engine(Task task, Options options, Facilities facilities, Stopwatch stopwatch) {
    this.task = task;
    this.options = options;
    this.facilities = facilities;
    this.stopwatch = stopwatch;
    stopwatch.enter(Stage.PRESOLVE);
    if (task.model() instanceof ConicModel program
        && !Definiteness.isSemidefinite(program.p(), facilities)) {
      throw new IllegalArgumentException(
          "quadratic: the objective is not convex (or, for a maximum, not concave)");
    }
    budget = new Budget(options, stopwatch, facilities.session()::interrupted);
    // Whichever backend finds the answer, the direct one checks it.
    checking = new DirectBackend(facilities.session());
    checker = task.checker(checking);
    monitor = new Monitor(checker, budget, options.tolerance(), stopwatch);
  }

  /** The heap that a solve needs whatever presolve finds, for a problem with vectors this long. */
  public static long leastHeapBytes(int size) {
    return (long) ORIGINAL_VECTORS * Double.BYTES * size;
  }

  /** The cost of the strategy that a solve starts with, with the peak memory of the whole solve. */
  public Strategy.Cost plan() {
    return (options.fullStep() ? fullStepRig() : rig(presolveFully())).cost();
  }

  /**
   * Solves, from a guess at u if there is one, and with what earlier solves have left, if anything.
   */
  public Result solve(double @Nullable [] guess, @Nullable Retained retained) {

    if (options.fullStep()) {
      return finish(byFullSteps(guess == null ? task.start() : guess));
    }
    if (!facilities.session().untilInterrupted(() -> search(guess, retained))) {
      budget.cancel();
    }
    return finish(monitor.conclude());
  }

  private void search(double @Nullable [] guess, @Nullable Retained retained) {
    if (retained != null) {
      Rig rig = retained.rig(task.model(), this::rig);
      runWarm(rig, guess);
      if (guess == null || retry()) {
        runCold(rig, true);
      }
      if (task.model() instanceof ConicModel && retry()) {
        runOnce(null);
      }
    } else {
      runOnce(guess);
    }
    if (task.model() instanceof GeneralModel model) {
      restartUnlessMonotone(model);
    }
  }

  private void runOnce(double @Nullable [] guess) {
    if (guess != null) {
      Rig rig = rig(Presolved.reversibly(task.model()));
      if (decompositionIsFaster(rig)) {
        notes.add("the start was not used: decomposing the problem saves more");
      } else {
        runWarm(rig, guess);
      }
      rig.release();
      if (!monitor.isOpen()) {
        return;
      }
    }
    Presolved form = presolveFully();
    runAndRelease(form, true);
    if (form.isRestated() && retry()) {
      stopwatch.enter(Stage.PRESOLVE);
      runAndRelease(Presolved.lightly(task.model()), false);
    }
  }

  private boolean decompositionIsFaster(Rig whole) {
    if (!task.model().hasMatrixCones()) {
      return false;
    }
    Presolved form = presolveFully();
    if (!form.isRestated()) {
      return false;
    }
    Rig parts = rig(form);
    parts.release();
    return START_WORTH * parts.flops() < whole.flops();
  }

  /** The cold runs that may follow get the iterations that they would have had without this one. */
  private void runWarm(Rig rig, double @Nullable [] guess) {
    if (guess != null) {
      rig.method()
          .runWarm(rig.form().apply(guess), firstAccuracy(rig), monitor.watchWarm(scaled(rig)));
      budget.allowFurther();
    }
  }

  private void runAndRelease(Presolved form, boolean first) {
    Rig rig = rig(form);
    runCold(rig, first);
    rig.release();
  }

  /** Runs the faster variant for this kind of problem, and then, if need be, the other. */
  private void runCold(Rig rig, boolean first) {
    ScaledError scaled = scaled(rig);
    PredictorCorrector method = rig.method();
    costly = rig.isCostly();
    Accuracy accuracy = first ? firstAccuracy(rig) : Accuracy.STRICT;
    if (rig.form().reduced().isLinearProgram()) {
      method.runHeld(accuracy, monitor.watch(scaled));
      if (retry()) {
        method.runHomogeneous(Accuracy.STRICT, monitor.watch(scaled));
      }
    } else {
      method.runHomogeneous(accuracy, monitor.watch(scaled));
      if (first && monitor.isOpen() && monitor.error() > SUSPECT_ERROR) {
        searchFeasibility(rig.form());
      }
      if (retry()) {
        method.runHeld(Accuracy.STRICT, monitor.watch(scaled));
      }
    }
  }

  private static Accuracy firstAccuracy(Rig rig) {
    return rig.form().reduced().hasMatrixCones() ? Accuracy.STRICT : Accuracy.LENIENT;
  }

  /** Begins another run if one is worthwhile, and returns whether it is. */
  private boolean retry() {
    boolean worthwhile =
        monitor.isOpen()
            && !(costly && monitor.error() <= CLOSE * options.tolerance())
            && !(monitor.error() > options.tolerance() && monitor.error() <= ROUNDING);
    if (worthwhile) {
      budget.beginRetry();
    }
    return worthwhile;
  }

  private void searchFeasibility(Presolved form) {
    stopwatch.enter(Stage.PRESOLVE);
    Feasibility feasibility = new Feasibility(form.reduced());
    Presolved program = Presolved.lightly(feasibility.reduced());
    Rig rig = rig(program);
    rig.method()
        .runHomogeneous(
            Accuracy.STRICT,
            monitor.watchRays(
                new ScaledError(program, 0),
                ray -> form.restore(feasibility.restore(program.restore(ray, 0), 0), 0)));
    rig.release();
  }

  /** Without monotonicity a central path may end anywhere, but other weights make another path. */
  private void restartUnlessMonotone(GeneralModel model) {
    boolean failed = !monitor.hasProof() && budget.mayGoOn();
    stopwatch.enter(Stage.PRESOLVE);
    if (!Definiteness.isNotMonotone(model.matrix(), failed, facilities)) {
      return;
    }
    double spent = 0;
    for (int count = 0;
        count < MOST_RESTARTS && spent < RESTART_FLOPS && !monitor.hasProof() && budget.mayGoOn();
        count++) {
      budget.allowFurther();
      budget.beginRetry();
      Rig rig = rig(Presolved.reweighted(model, count));
      if (count % 2 == 0) {
        rig.method().runHomogeneous(Accuracy.STRICT, monitor.watch(scaled(rig)));
      } else {
        rig.method().runScattered(count, monitor.watch(scaled(rig)));
      }
      rig.release();
      spent += rig.flops();
    }
    notes.add(
        monitor.hasProof() || !budget.mayGoOn()
            ? "M is not monotone, so there may be other solutions, and the method may fail on related problems"
            : "M is not monotone, which is the likely cause of this failure: the method is sure to work only if it is");
  }

  private Verdict byFullSteps(double @Nullable [] start) {
    if (start != null) {
      checker.requireStrictlyFeasible(start);
    }
    Rig rig = fullStepRig();
    ScaledError scaled = scaled(rig);
    FullStep method = rig.fullStep();
    budget.allowFurther(Integer.MAX_VALUE);
    FullStep.Search found =
        method.findStart(
            start == null ? null : rig.form().apply(start),
            (point, step) -> monitor.record(point, step, scaled));
    if (found == FullStep.Search.CENTRED && !monitor.isSolved()) {
      // x's exceeds rμ by up to a quarter, and μ is lowered only after each step.
      double epsilon =
          options.tolerance()
              / 2
              * Math.min(scaled.gapFloor(), checker.gapUnit() / rig.form().gapScale());
      budget.allowFurther(method.iterationBound(epsilon));
      method.followPath(
          (point, step) -> monitor.record(point, step, scaled) && !monitor.isSolved());
    }
    method.release();
    rig.release();
    if (task.model() instanceof GeneralModel model
        && Definiteness.isNotMonotone(model.matrix(), !monitor.isSolved(), facilities)) {
      notes.add("M is not monotone, so the full-step method has no guarantee");
    }
    return found == FullStep.Search.NO_INTERIOR_POINT && !monitor.isSolved()
        ? withoutInterior(rig.form())
        : monitor.conclude();
  }

  /** The default method may still prove infeasibility; an answer from it is not what was asked. */
  private Verdict withoutInterior(Presolved form) {
    Verdict own = monitor.conclude();
    budget.allowFurther();
    runAndRelease(form, true);
    Verdict other = monitor.conclude();
    if (other.outcome().isCertificate()) {
      notes.add("no interior point was found; the certificate is the predictor-corrector method's");
      return other;
    }
    notes.add(
        "no interior point was found; the full-step method needs one, and the default method does not");
    return new Verdict(budget.reason(), own.u(), own.error());
  }

  private Result finish(Verdict verdict) {
    Optional<Verdict> polished = Optional.empty();
    if (options.polish() && !verdict.outcome().isCertificate() && budget.mayGoOn()) {
      boolean linear = task.model().blocks().stream().allMatch(Block::isLinear);
      if (linear) {
        polished =
            new Polisher(task.model(), facilities, stopwatch)
                .improve(verdict, checker, options.tolerance());
      }
      notes.add(
          !linear
              ? "not polished: that needs a problem over the orthant"
              : polished.isPresent()
                  ? "polished: the answer is exactly complementary"
                  : "not polished: no exactly complementary point nearby checked out better");
    }
    checking.release();
    return new Result(
        polished.orElse(verdict), budget.iterations(), List.copyOf(notes), polished.isPresent());
  }

  private Presolved presolveFully() {
    stopwatch.enter(Stage.PRESOLVE);
    return Presolved.fully(task.model(), facilities.session().memory());
  }

  private Rig rig(Presolved form) {
    return new Rig(form, true, facilities, stopwatch);
  }

  private Rig fullStepRig() {
    return new Rig(Presolved.lightly(task.model()), false, facilities, stopwatch);
  }

  private ScaledError scaled(Rig rig) {
    return new ScaledError(rig.form(), task.constant());
  }
}
