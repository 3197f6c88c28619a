package org.mslcp.internal.solve;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.Phase;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.formulation.Retries;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.activeset.ActiveSet;
import org.mslcp.internal.method.activeset.Polisher;
import org.mslcp.internal.method.ipm.FullStep;
import org.mslcp.internal.method.ipm.InteriorPointMethod;
import org.mslcp.internal.method.ipm.PredictorCorrector;
import org.mslcp.internal.method.lowrank.LowRank;
import org.mslcp.internal.method.splitting.Splitting;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.solve.PlannedAttempt.Form;

/** The formulations of one problem, the methods on them and its traits, each made on demand. */
final class Formulations implements Traits {
  /** A start saves about half the iterations, so it is not worth more than twice their cost. */
  private static final double START_WORTH = 2;

  /** A start and the kept analysis together save up to three quarters of an SDP's time. */
  private static final double PREPARATION_WORTH = 4;

  /** Up to this size, even a dense Newton matrix costs little. */
  static final int SMALL = 500;

  private final AffineModel model;
  private final boolean guessed;
  private final boolean limited;
  private @Nullable Choice choice;
  private final @Nullable WorkspaceCache cache;
  private final Context context;
  private final Stopwatch stopwatch;
  private final Map<Form, Formulation> made = new EnumMap<>(Form.class);

  /** The predictor-corrector method on the cache's formulation, once it has been fetched. */
  private @Nullable PredictorCorrector cached;

  private @Nullable Splitting cachedSplitting;

  /** The methods that still hold their workspace, which a further attempt takes over. */
  private final Map<Formulation, Method> held = new HashMap<>();

  private double @Nullable [] lastPoint;
  private @Nullable Boolean notMonotone;

  Formulations(
      Task task,
      @Nullable Choice given,
      boolean limited,
      @Nullable WorkspaceCache cache,
      Context context,
      Stopwatch stopwatch) {
    model = task.model();
    guessed = task.start() != null;
    this.limited = limited;
    choice = given;
    this.cache = cache;
    this.context = context;
    this.stopwatch = stopwatch;
  }

  /** The formulation for an attempt that starts from a guess, or from none. */
  Formulation of(PlannedAttempt attempt, double @Nullable [] guess) {
    stopwatch.enter(Phase.PRESOLVE);
    if (attempt.method() == MethodKind.SPLITTING && cache != null) {
      cachedSplitting = cache.splitting(model);
      return cachedSplitting.formulation();
    }
    return switch (attempt.form()) {
      case BALANCED -> Retries.rescaled(model, lastPoint);
      case RECENTRED ->
          Retries.recentred(model, Objects.requireNonNull(guess), context.session().memory());
      case WEIGHTED -> Retries.weighted(model, Objects.requireNonNull(guess));
      case REWEIGHTED -> Retries.reweighted((GeneralModel) model, attempt.seed());
      default -> of(attempt.form());
    };
  }

  /** One of those that depend on the problem alone. */
  Formulation of(Form form) {
    if (form == Form.REVERSIBLE && cache != null) {
      cached = cached == null ? cache.method(model) : cached;
      return cached.formulation();
    }
    Formulation known = made.get(form);
    if (known == null) {
      stopwatch.enter(Phase.PRESOLVE);
      known =
          switch (form) {
            case REVERSIBLE -> Formulation.reversible(model);
            case PRESOLVED -> Formulation.presolved(model, context.session().memory());
            case GIVEN, RESTRICTED -> new Formulation(model);
            case RESCALED -> Retries.rescaled(model, null);
            case FEASIBILITY -> of(cached == null ? Form.PRESOLVED : Form.REVERSIBLE).feasibility();
            default -> Formulation.scaled(model);
          };
      made.put(form, known);
    }
    return known;
  }

  /** A method on one of these formulations. It lives until another is asked for. */
  Method method(MethodKind kind, Formulation form) {
    if (kind == MethodKind.SPLITTING && cachedSplitting != null) {
      return cachedSplitting;
    }
    boolean usual = kind == MethodKind.PREDICTOR_CORRECTOR;
    if (usual && cached != null && form == cached.formulation()) {
      return cached;
    }
    if (usual && held.get(form) instanceof PredictorCorrector last) {
      return last;
    }
    // An auxiliary problem is an aside, after which the method before it goes on.
    if (!form.isAuxiliary()) {
      release();
    }
    Method method =
        switch (kind) {
          case PREDICTOR_CORRECTOR -> new PredictorCorrector(form, context);
          case FULL_STEP -> new FullStep(form, context);
          case POLISHING -> new Polisher(form, context);
          case SPLITTING -> new Splitting(form, context);
          case LOW_RANK -> new LowRank(form, context);
          case ACTIVE_SET -> activeSet().orElseThrow();
          case GAUSS_SEIDEL ->
              throw new IllegalArgumentException(
                  "algorithm: Gauss-Seidel sweeps take only a contact problem under Coulomb's law");
        };
    held.put(form, method);
    return method;
  }

  /** The method that an interior-point solve would begin with. It has allocated nothing yet. */
  InteriorPointMethod firstInteriorPointMethod() {
    Form form =
        cache != null || (guessed && !isFasterDecomposed()) ? Form.REVERSIBLE : Form.PRESOLVED;
    return (InteriorPointMethod) method(MethodKind.PREDICTOR_CORRECTOR, of(form));
  }

  /** The predicted time of an iteration of splitting. */
  double splittingNanos() {
    return Splitting.iterationNanos(model, context.workspace(model).algebra().projection());
  }

  boolean isSmall() {
    return model.size() <= SMALL;
  }

  boolean hasMatrixCones() {
    return model.hasMatrixCones();
  }

  @Override
  public Choice choice() {
    if (choice == null) {
      Forecast forecast = new Forecast(this, limited);
      choice = cache == null ? forecast.choose() : cache.choice(forecast::choose);
    }
    return choice;
  }

  /** Takes the point that the next balanced formulation gets its units from. */
  void noteLastPoint(double[] u) {
    lastPoint = u;
  }

  /** Frees all but what the cache keeps. */
  void release() {
    held.values().forEach(Method::release);
    held.clear();
  }

  @Override
  public boolean isProgram() {
    return model instanceof Program;
  }

  @Override
  public boolean isPolyhedral() {
    return model.isPolyhedral();
  }

  @Override
  public boolean suitsGeneralStrategies() {
    return isSmall() || !(isProgram() || model.hasMatrixCones());
  }

  @Override
  public boolean hasMovableOrigin() {
    boolean[] movable = model.movableUnknowns();
    return IntStream.range(0, movable.length).anyMatch(k -> movable[k]);
  }

  @Override
  public boolean hasGuess() {
    return guessed;
  }

  @Override
  public boolean isPrepared() {
    return cache != null;
  }

  @Override
  public boolean suitsActiveSets() {
    return (guessed || (cache != null && cache.lastSolution(model) != null))
        && !limited
        && activeSet().isPresent();
  }

  private Optional<ActiveSet> activeSet() {
    stopwatch.enter(Phase.ANALYSIS);
    Optional<ActiveSet> method = cache == null ? Optional.empty() : cache.activeSet(model);
    stopwatch.enter(Phase.SOLVE);
    return method;
  }

  @Override
  public boolean isFasterWithTauHeld(Form form) {
    AffineModel reduced = of(form).reduced();
    return reduced.hasLinearObjective()
        || (reduced instanceof Program && Block.coneDimension(reduced.blocks()) == 0);
  }

  @Override
  public boolean isRestatedByPresolve() {
    return of(Form.PRESOLVED).isRestated();
  }

  @Override
  public boolean isFasterDecomposed() {
    return isFasterPresolved(START_WORTH);
  }

  /** Whether presolve saves more than a prepared solver could, as on a standard form's dual. */
  boolean needsPresolve() {
    try {
      return !isSmall() && isFasterPresolved(PREPARATION_WORTH);
    } finally {
      release();
    }
  }

  private boolean isFasterPresolved(double factor) {
    return model.hasMatrixCones()
        && isRestatedByPresolve()
        && factor * iterationNanos(Form.PRESOLVED) < iterationNanos(Form.REVERSIBLE);
  }

  private double iterationNanos(Form form) {
    return method(MethodKind.PREDICTOR_CORRECTOR, of(form)).iterationNanos();
  }

  @Override
  public boolean isNotMonotone() {
    return isNotMonotone(true);
  }

  /** Unless the test is {@code thorough}, or has been, a large matrix is only glanced at. */
  boolean isNotMonotone(boolean thorough) {
    if (notMonotone == null) {
      stopwatch.enter(Phase.PRESOLVE);
      notMonotone =
          model instanceof OperatorModel operator
              ? thorough && !isProgram() && Definiteness.isNotMonotone(operator)
              : model instanceof GeneralModel general
                  && Definiteness.isNotMonotone(general.matrix(), thorough, context);
    }
    return notMonotone;
  }
}
