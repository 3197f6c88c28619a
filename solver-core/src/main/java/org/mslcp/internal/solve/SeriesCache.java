package org.mslcp.internal.solve;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.Attempt;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.method.activeset.Pivoting;
import org.mslcp.internal.method.ipm.PredictorCorrector;
import org.mslcp.internal.method.splitting.Splitting;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.plan.Trial;

/** What a series of related solves keeps from one to the next. */
public final class SeriesCache {
  final Predictions predictions = new Predictions();
  private final Context context;
  private @Nullable PredictorCorrector method;
  private @Nullable Splitting splitting;

  /** Pivoting, if it suits the model for which it was last asked. */
  private @Nullable Pivoting pivoting;

  private @Nullable AffineModel pivoted;
  private double @Nullable [] lastSolution;

  public SeriesCache(Context context) {
    this.context = context;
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

  /** Pivoting on a model: the last one if the patterns are the same. */
  @SuppressWarnings("ReferenceEquality") // the same model is asked for twice in a solve
  Optional<Pivoting> pivoting(AffineModel model) {
    if (pivoted == null || (pivoted != model && !pivoted.hasPatternOf(model))) {
      pivoting = Pivoting.of(model).orElse(null);
    } else if (pivoting != null && pivoted != model) {
      pivoting.adopt(model);
    }
    pivoted = model;
    return Optional.ofNullable(pivoting);
  }

  /**
   * Notes how a solve went, and the answer to a complementarity problem, whose active set the next
   * solve may go on from.
   */
  void remember(double @Nullable [] solution, List<Trial> trials) {
    lastSolution = solution;
    for (int k = 1; k < trials.size(); k++) {
      if (trials.get(k - 1).attempt().isMatrixFree()
          && trials.get(k).attempt().method() == Attempt.Method.PREDICTOR_CORRECTOR) {
        predictions.noteNeedOfInteriorPoint();
      }
    }
  }

  boolean hasSolution(AffineModel model) {
    return lastSolution != null && lastSolution.length == model.size();
  }

  double @Nullable [] lastSolution() {
    return lastSolution;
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
