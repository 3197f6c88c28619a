package org.mslcp.internal.newton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.Phase;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.cone.Scaling;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Stopwatch;

/**
 * Finds directions at a point: eliminates τ and κ, calls a Newton system, and refines.
 *
 * <p>Write a direction as d + t·(the point), with t = Δτ/τ. Then d solves the system for f = −(η +
 * t)r and h = target − (1 + 2t)λ, so q never enters a right-hand side, where it would cancel.
 * Adding u' times the linear equation to the equation for κ turns that into r'd − t·gap = (1 −
 * η)·gap − s'W·target − target_τ, with gap = x's + τκ. This gives t before d is expanded.
 */
public final class NewtonSolver {
  private static final int FACTOR_ATTEMPTS = 14;
  private static final Rhs PREDICTOR = new Rhs(1, 1, null, null);
  private static final Rhs POINT = new Rhs(0, 1, null, null);

  private final NewtonSystem system;
  private final Point point;
  private final Refinement refinement;
  private final Stopwatch stopwatch;

  /** Reduced solutions for {@link #PREDICTOR} and {@link #POINT}, and their products with r. */
  private final double[] predictor;

  private final double[] pointward;
  private double predictorProduct;
  private double pointwardProduct;
  private boolean predictorKnown;
  private boolean pointwardKnown;
  private final double[] reduced;

  /**
   * What a direction aims at: the residual times 1 − η, x∘s at the {@link Scaling#target}, and τκ
   * at {@code targetTau}.
   */
  public record Aim(double eta, double @Nullable [] target, double targetTau) {}

  /** A solver at a point that its caller moves; while its κ is zero, τ stays fixed. */
  public NewtonSolver(AffineModel model, NewtonSystem system, Point point, Stopwatch stopwatch) {
    this.system = system;
    this.point = point;

    this.stopwatch = stopwatch;
    refinement = new Refinement(model, system.exactRows());
    predictor = new double[system.reducedSize()];
    pointward = new double[predictor.length];
    reduced = new double[predictor.length];
  }

  public Scaling scaling() {
    return system.scaling();
  }

  /** The point in the scaling's coordinates. */
  public double[] scaledPoint() {
    return system.scaledPoint();
  }

  /** Moves the scaling to the point; false if that is not interior. */
  public boolean scale() {
    stopwatch.enter(Phase.SCALING);
    return scaling().update(point.u, point.s);
  }

  /** Factors the system at the scaled point, whose residual must be up to date. */
  public boolean factor() {
    for (int attempt = 0; attempt < FACTOR_ATTEMPTS; attempt++) {
      stopwatch.enter(Phase.ASSEMBLY);
      system.assemble(point);
      stopwatch.enter(Phase.FACTORIZATION);
      if (system.factor()) {
        stopwatch.enter(Phase.SOLVE);
        predictorKnown = false;
        pointwardKnown = false;
        return true;
      }
    }
    return false;
  }

  /** Writes enough of a direction to judge it: its scaled parts, Δτ and Δκ. */
  public void sketch(Aim aim, Direction out) {
    stopwatch.enter(Phase.SOLVE);
    double excess = (1 - aim.eta) * point.gap() - aim.targetTau;
    if (aim.target != null) {
      excess -= scaling().pairWithSlack(aim.target);
    }
    solve(new Rhs(aim.eta, 1, null, aim.target), point.kappa > 0, excess, out);
    out.kappa += point.kappa > 0 ? aim.targetTau / point.tau - point.kappa : 0;
  }

  /** Completes and refines a sketch. Returns whether that changed its scaled parts. */
  public boolean finish(Aim aim, Accuracy accuracy, Direction direction) {
    stopwatch.enter(Phase.SOLVE);
    system.complete(direction);
    refinement.refine(
        point,
        aim.eta,
        accuracy,
        (change, out) -> correct(change, point.kappa > 0, out),
        direction);
    return refinement.steps() > 0;
  }

  /**
   * Finds the direction that changes the linear equation by f and leaves x∘s alone, with τ held.
   * Returns the share of f that is left over.
   *
   * @param operator the model or, if the system is {@linkplain #orient transposed}, its transpose
   */
  public double respond(AffineModel operator, double[] f, Accuracy accuracy, Direction out) {
    // A system may not take f on its eliminated rows, so there Δs absorbs it.
    double[] target = new double[point.s.length];
    scaling().scaleSlack(Arrays.copyOf(f, target.length), target);
    Point goal = new Point(operator);
    double[] linear = f.clone();
    Arrays.fill(linear, 0, target.length, 0);
    Vectors.scale(-1, linear, goal.residual);
    goal.complementarity = Vectors.norm(f);
    solve(new Rhs(0, 0, linear, target), false, 0, out);
    system.complete(out);
    Refinement own = new Refinement(operator, system.exactRows());
    own.refine(goal, 1, accuracy, (change, into) -> correct(change, false, into), out);
    Vectors.addScaled(-1, f, out.s);
    Vectors.addScaled(-1, target, out.scaledS);
    return own.excess() * accuracy.share();
  }

  /** Makes later solves use M or M', with the factors as they are. */
  public void orient(Op op) {
    system.orient(op);
  }

  /** The error of the last finished direction over what is harmless. */
  public double excessError() {
    return refinement.excess();
  }

  /** Makes later factorisations more accurate, if the system can. Returns whether it could. */
  public boolean sharpen() {
    return system.sharpen();
  }

  /** Returns to the precision and the regularisation that it began with. */
  public void reset() {
    system.reset();
  }

  /** Frees what the system holds outside its backend. */
  public void release() {
    system.release();
  }

  /** The corrections that the last finished direction needed. */
  public int refinementSteps() {
    return refinement.steps();
  }

  private void correct(double[] change, boolean homogeneous, Direction out) {
    solve(new Rhs(0, 0, change, null), homogeneous, 0, out);
    system.complete(out);
  }

  private void solve(Rhs rhs, boolean homogeneous, double gapEquation, Direction out) {
    boolean needsPredictor = homogeneous || rhs.residual() != 0;
    boolean needsPointward = homogeneous || rhs.point() != rhs.residual();
    if (needsPredictor && !predictorKnown) {
      predictorProduct = system.reduce(PREDICTOR, predictor);
      predictorKnown = true;
    }
    if (needsPointward && !pointwardKnown) {
      pointwardProduct = system.reduce(POINT, pointward);
      pointwardKnown = true;
    }
    double product = 0;
    if (rhs.linear() == null && rhs.target() == null) {
      Arrays.fill(reduced, 0);
    } else {
      product = system.reduce(new Rhs(0, 0, rhs.linear(), rhs.target()), reduced);
    }
    product +=
        rhs.residual() * predictorProduct + (rhs.point() - rhs.residual()) * pointwardProduct;
    double t =
        homogeneous
            ? (product - gapEquation) / (point.gap() - predictorProduct - pointwardProduct)
            : 0;
    Rhs total = new Rhs(rhs.residual() + t, rhs.point() + 2 * t, rhs.linear(), rhs.target());
    if (needsPredictor) {
      Vectors.addScaled(total.residual(), predictor, reduced);
    }
    if (needsPointward) {
      Vectors.addScaled(total.point() - total.residual(), pointward, reduced);
    }
    system.expand(total, reduced, out);
    addPoint(t, out);
  }

  private void addPoint(double t, Direction out) {
    out.tau = t * point.tau;
    out.kappa = -t * point.kappa;
    if (t == 0) {
      return;
    }
    Vectors.addScaled(t, system.scaledPoint(), out.scaledX);
    Vectors.addScaled(t, system.scaledPoint(), out.scaledS);
    Vectors.addScaled(t, point.s, out.s);
    for (int k = point.s.length; k < point.u.length; k++) {
      out.u[k] += t * point.u[k];
    }
  }
}
