package org.mslcp.internal.method;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.mslcp.internal.cone.Steps;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.model.Stopwatch.Stage;
import org.mslcp.internal.newton.Accuracy;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.newton.Workshop;

/**
 * Mehrotra's predictor-corrector method on the homogeneous model.
 *
 * <p>With τ free, it needs no good start and finds certificates. With τ held at 1, each step aims
 * at no residual at all, and a linear program's x and s step separately, which saves up to a third
 * of the iterations on a problem that has a solution.
 */
public final class PredictorCorrector {
  /** When an estimated step proves to leave the cone, it shrinks by this factor, a few times. */
  private static final double RETREAT = 0.8;

  private static final int RETREATS = 10;

  /** A direction with this many times the harmless error calls for a safer factorisation. */
  private static final double UNSAFE_ERROR = 10;

  private final Model model;
  private final Stopwatch stopwatch;
  private final Deque<Function<Workshop, Strategy>> safer;
  private final Point point;

  /** The unknowns before this place take the step of x, and the others that of s. */
  private final int split;

  private Workshop workshop;
  private Stepper stepper;

  /** Prepares the method on an arranged model, with strategies to turn to if the first fails. */
  public PredictorCorrector(
      Model model,
      Strategy first,
      List<Function<Workshop, Strategy>> safer,
      Workshop workshop,
      Stopwatch stopwatch) {
    this.model = model;
    this.workshop = workshop;
    this.stopwatch = stopwatch;
    this.safer = new ArrayDeque<>(safer);
    point = new Point(model);
    split = model instanceof ConicModel program ? program.rows() : 0;
    stepper = new Stepper(model, first, workshop, point, stopwatch);
  }

  /** Iterates with τ free, until the observer is content or no step can be taken. */
  public void runHomogeneous(Accuracy accuracy, Observer observer) {
    Start.central(workshop.algebra(), point);
    iterate(accuracy, observer);
  }

  /** Likewise, with τ held. */
  public void runHeld(Accuracy accuracy, Observer observer) {
    if (model.hasMatrixCones()) {
      Start.large(workshop.algebra(), point);
    } else {
      Start.multiples(workshop.algebra(), 1, 1, point);
      point.updateResidual(model);
      if (stepper.newton().scale() && stepper.predict()) {
        point.advance(stepper.direction(), split, 1, 1);
        Start.shiftInside(workshop.algebra(), point);
      }
    }
    iterate(accuracy, observer);
  }

  /** Iterates from a guess at u, with τ held. */
  public void runWarm(double[] guess, Accuracy accuracy, Observer observer) {
    stopwatch.enter(Stage.SCALING);
    if (Start.near(guess, model, workshop.algebra(), point)) {
      iterate(accuracy, observer);
    }
  }

  /** Iterates from a pseudo-random point, with τ held. */
  public void runScattered(long seed, Observer observer) {
    Start.scattered(seed, workshop.algebra(), point);
    iterate(Accuracy.STRICT, observer);
  }

  /** Linearises at a solution. That holds until the method runs again. */
  public Linearization linearize(double[] solution) {
    return new Linearization(model, workshop.algebra(), stepper.newton(), point, solution);
  }

  /** Frees the native memory; the method cannot run again. */
  public void release() {
    stepper.newton().release();
    workshop.backend().release();
  }

  private void iterate(Accuracy accuracy, Observer observer) {
    Steps steps = new Steps(0, 0);
    point.updateResidual(model);
    while (observer.shouldContinue(point, steps.shorter()) && enterInterior(steps)) {
      steps = stepper.findStep(accuracy, observer.tolerableResidual());
      while (!(steps.shorter() > 0 && stepper.newton().excessError() < UNSAFE_ERROR)
          && becomeSafer()) {
        steps =
            stepper.newton().scale()
                ? stepper.findStep(accuracy, observer.tolerableResidual())
                : new Steps(0, 0);
      }
      if (!(steps.shorter() > 0)) {
        return;
      }
      stopwatch.enter(Stage.STEP);
      point.advance(stepper.direction(), split, steps.x, steps.s);
      stopwatch.enter(Stage.CHECK);
      point.updateResidual(model);
    }
  }

  private boolean becomeSafer() {
    if (stepper.newton().sharpen()) {
      return true;
    }
    if (safer.isEmpty()) {
      return false;
    }
    stopwatch.enter(Stage.ANALYSIS);
    release();
    workshop = workshop.facilities().workshop(model);
    stepper = new Stepper(model, safer.removeFirst().apply(workshop), workshop, point, stopwatch);
    return true;
  }

  /** Scales the point, first taking back part of the last steps if they went too far. */
  private boolean enterInterior(Steps last) {
    for (int attempt = 0; !stepper.newton().scale(); attempt++) {
      if (attempt == RETREATS || last.shorter() == 0) {
        return false;
      }
      double share = (RETREAT - 1) * Math.pow(RETREAT, attempt);
      point.advance(stepper.direction(), split, share * last.x, share * last.s);
      point.updateResidual(model);
    }
    return true;
  }
}
