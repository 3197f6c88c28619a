package org.mslcp.internal.solve;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.Status;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.method.activeset.ActiveSet;
import org.mslcp.internal.method.ipm.PredictorCorrector;
import org.mslcp.internal.method.splitting.Splitting;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.newton.Context;

/** What a series of related solves keeps from one to the next. */
public final class WorkspaceCache {
  private final Context context;

  private @Nullable PredictorCorrector method;
  private @Nullable Splitting splitting;
  private @Nullable Choice choice;
  private boolean interiorPreferred;
  private @Nullable Boolean bypassed;

  /** The active-set method, if it suits the model for which it was last asked. */
  private Optional<ActiveSet> activeSet = Optional.empty();

  private @Nullable AffineModel pivoted;

  private double @Nullable [] lastSolution;

  public WorkspaceCache(Context context) {
    this.context = context;
  }

  /** Whether solves do better without what is kept here. The first one's answer holds for all. */
  boolean isBypassed(BooleanSupplier test) {
    bypassed = bypassed == null ? test.getAsBoolean() : bypassed;
    return bypassed;
  }

  /** The choice of the first solve, which holds for the series. */
  Choice choice(Supplier<Choice> forecast) {
    choice = choice == null ? forecast.get() : choice;
    return choice;
  }

  /** From now on, solves skip the methods that the interior-point method would follow. */
  void preferInteriorPoint() {
    interiorPreferred = true;
    if (choice != null && choice.methods().size() > 1) {
      choice = Choice.only(choice.last(), "an earlier solve needed it");
    }
  }

  public boolean prefersInteriorPoint() {
    return interiorPreferred;
  }

  /**
   * Splitting on the model's reversible formulation: the last one, if only the offset has changed.
   */
  Splitting splitting(AffineModel model) {
    if (splitting == null || !splitting.formulation().adopt(model)) {
      clear();
      splitting = new Splitting(Formulation.reversible(model), context);
    }
    return splitting;
  }

  /**
   * The method on the model's reversible formulation, free of whatever trouble earlier solves met.
   * If only the offset has changed, and not in scale, that is the last one. A new one takes over
   * the native memory of the old.
   */
  PredictorCorrector method(AffineModel model) {
    if (method != null && method.reset() && method.formulation().adopt(model)) {
      return method;
    }
    NativeMemory memory = context.session().memory();
    boolean inherits = method != null;
    memory.setAside(this::clear);
    try {
      PredictorCorrector made = new PredictorCorrector(Formulation.reversible(model), context);
      method = made;
      if (inherits) {
        made.allocate();
      }
      return made;
    } finally {
      memory.freeSetAside();
    }
  }

  /**
   * The active-set method on a model: the last one if the patterns are the same, with its factor if
   * the values are too.
   */
  Optional<ActiveSet> activeSet(AffineModel model) {
    if (model instanceof OperatorModel) {
      return Optional.empty();
    }
    if (pivoted == null || !pivoted.hasPatternOf(model)) {
      activeSet = ActiveSet.of(model);
    } else if (activeSet.isPresent()) {
      boolean matrices = !pivoted.differsOnlyInOffset(model);
      activeSet.get().adopt(model, matrices);
      if (matrices) {
        activeSet.get().equilibrate();
      }
    }
    pivoted = model;
    return activeSet;
  }

  /**
   * Notes the answer to a complementarity problem, whose active set the next solve may go on from.
   */
  void remember(AffineModel model, Verdict verdict) {
    lastSolution =
        verdict.outcome() == Status.SOLVED && !(model instanceof Program) ? verdict.u() : null;
  }

  double @Nullable [] lastSolution(AffineModel model) {
    return lastSolution != null && lastSolution.length == model.size() ? lastSolution : null;
  }

  /** Drops the workspace, as after a solve that was abandoned in the middle of an iteration. */
  void clear() {
    if (splitting != null) {
      splitting.release();
      splitting = null;
    }
    if (method != null) {
      method.release();
      method = null;
    }
  }
}
