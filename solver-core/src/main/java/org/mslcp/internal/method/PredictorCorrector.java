package org.mslcp.internal.method;

import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.cone.Algebra;
import java.util.ArrayDeque;
import org.mslcp.internal.newton.Workshop;
import java.util.Deque;
import org.mslcp.internal.model.Stopwatch;
import java.util.function.Supplier;
import java.util.List;
import org.mslcp.internal.cone.Steps;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.newton.NewtonSolver;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Stopwatch.Stage;

/**
 * Mehrotra's predictor-corrector method on the homogeneous model.
 *
 * <p>With τ held at 1, it is the plain infeasible method: each step aims at no residual at all, and a
 * linear program's x and s step separately. That takes a third fewer iterations on a problem that has
 * a solution. With τ free, it needs no large start and finds certificates.
 */
public final class PredictorCorrector {
  static double P(String n, double d) { return Double.parseDouble(System.getProperty(n, "" + d)); }
  static final boolean TRACE = Boolean.getBoolean("trace");

  /** When an estimated step proves to leave the cone, it shrinks by this factor, a few times. */
  private static final double RETREAT = 0.8;

  private static final int RETREATS = 10;

  /** A direction with this many times the harmless error calls for a safer strategy. */
  private static final double UNSAFE_ERROR = P("unsafe", 10);

  private final Model model;
  private final Workshop workshop;
  private final Stopwatch stopwatch;
  private final Deque<Supplier<Strategy>> safer;
  private final Point point;
  private final Stepper stepper;

  /** The unknowns before this place take the step of x, and the others that of s. */
  private final int split;

  private NewtonSolver newton;

  /** Prepares the method on an arranged model. */
  public PredictorCorrector(Model model, Strategy first, List<Supplier<Strategy>> safer, Workshop workshop, Stopwatch stopwatch) {
    this.model = model;
    this.workshop = workshop;
    this.stopwatch = stopwatch;
    this.safer = new ArrayDeque<>(safer);
    point = new Point(model);
    split = model instanceof ConicModel program && program.p().entries() == 0 ? program.rows() : 0;
    newton = new NewtonSolver(model, first.create(workshop), point, stopwatch);
    stepper = new Stepper(point, workshop.algebra().rank(), split > 0, newton, stopwatch);
    stepper.use(newton, correctors(first));
    if (TRACE) System.out.println(first.cost());
  }

  /** Iterates with τ held, until the observer is content or no step can be taken. */
  public void runHeld(Observer observer) {
    Algebra algebra = workshop.algebra();
    if (model.blocks().stream().anyMatch(block -> block.shape() == Block.Shape.PSD) || P("meh", 1) == 0) {
      Start.large(algebra, point);
    } else {
      Start.multiples(algebra, 1, 1, point);
      point.updateResidual(model);
      if (!newton.scale() || !newton.factor()) {
        return;
      }
      stepper.predict();
      point.advance(stepper.direction(), split, 1, 1);
      Start.shiftInside(algebra, point);
    }
    iterate(observer);
  }

  /** Iterates with τ free, from the cone's identity. */
  public void runHomogeneous(Observer observer) {
    if (TRACE) System.out.println("homogeneous");
    Start.central(workshop.algebra(), point);
    iterate(observer);
  }

  private void iterate(Observer observer) {
    Steps steps = new Steps(0, 0);
    point.updateResidual(model);
    while (observer.shouldContinue(point, steps.shorter()) && enterInterior(steps)) {
      steps = findStep();
      while (!(steps.shorter() > 0 && newton.excessError() < UNSAFE_ERROR) && becomeSafer()) {
        steps = newton.scale() ? findStep() : new Steps(0, 0);
      }
      if (!(steps.shorter() > 0 && Double.isFinite(newton.excessError()))) {
        return;
      }
      stopwatch.enter(Stage.STEP);
      point.advance(stepper.direction(), split, steps.x, steps.s);
      stopwatch.enter(Stage.CHECK);
      point.updateResidual(model);
    }
  }

  private Steps findStep() {
    return newton.factor() ? stepper.findStep() : new Steps(0, 0);
  }

  private boolean becomeSafer() {
    if (newton.sharpen()) {
      return true;
    }
    if (safer.isEmpty()) {
      return false;
    }
    stopwatch.enter(Stage.ANALYSIS);
    Strategy strategy = safer.removeFirst().get();
    if (TRACE) System.out.println(strategy.cost());
    newton = new NewtonSolver(model, strategy.create(workshop), point, stopwatch);
    stepper.use(newton, correctors(strategy));
return true;
  }

  /** As many centrality correctors as cost a fraction of the factorisation that they may save. */
  private int correctors(Strategy strategy) {
    Strategy.Cost cost = strategy.cost();
    double solve = cost.directionFlops(model);
    for (Block block : model.blocks()) {
      solve += block.shape() == Block.Shape.PSD ? 20 * Math.pow(block.size(), 3) + 1e4 * block.dimension() : 0;
    }
    double ratio = cost.flops() / solve;
    if (TRACE) System.out.println("ratio " + ratio);
    return Integer.getInteger("corr", ratio > 20 ? 3 : ratio > 5 ? 2 : ratio > 1.5 ? 1 : 0);
  }

  /** Scales the point, first taking back part of the last steps if they went too far. */
  private boolean enterInterior(Steps last) {
    for (int attempt = 0; !newton.scale(); attempt++) {
      if (attempt == RETREATS || last.shorter() == 0) {
        return false;
      }
      if (TRACE) System.out.println("retreat");
      double share = (RETREAT - 1) * Math.pow(RETREAT, attempt);
      point.advance(stepper.direction(), split, share * last.x, share * last.s);
      point.updateResidual(model);
    }
    return true;
  }
}
