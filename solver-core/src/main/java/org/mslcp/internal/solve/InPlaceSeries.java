package org.mslcp.internal.solve;

import java.util.Optional;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.ProgramChecker;
import org.mslcp.internal.method.activeset.ActiveSet;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.tensor.DirectBackend;

/**
 * Solves a polyhedral program again after its data has been overwritten, from the last active set.
 * It makes the check of every other solve, but allocates no arrays and needs no native session.
 * Where it fails, the caller turns to a driver.
 */
public final class InPlaceSeries {
  private final ConicModel model;
  private final double tolerance;
  private final ActiveSet method;
  private final ProgramChecker checker;
  private final Convexity convexity;
  private boolean started;
  private boolean matricesChanged;
  private boolean convex = true;
  private double error;

  private InPlaceSeries(
      ConicModel model, double tolerance, ActiveSet method, ProgramChecker checker) {
    this.model = model;
    this.tolerance = tolerance;
    this.method = method;
    this.checker = checker;
    convexity = new Convexity(model.p());
  }

  /**
   * Takes a program whose arrays the caller will overwrite. Empty if the active-set method does not
   * suit it.
   */
  public static Optional<InPlaceSeries> of(Task task, double tolerance) {
    ConicModel model = (ConicModel) task.model();
    return ActiveSet.of(model)
        .map(method -> new InPlaceSeries(model, tolerance, method, checker(task, model)));
  }

  /** The orthant's algebra never turns to its backend, so that may outlive its session. */
  private static ProgramChecker checker(Task task, ConicModel model) {
    try (NativeSession session = NativeSession.onCallingThread()) {
      return ProgramChecker.reusable(
          model, task.constant(), task.rowByRow(), new DirectBackend(session));
    }
  }

  /** Notes that values of A, or of P, have been overwritten. */
  public void noteValues(boolean ofObjective) {
    matricesChanged = true;
    convex &= !ofObjective;
  }

  /** Goes on from a driver's solution of the present data, which it has found to be convex. */
  public void restartFrom(double[] u) {
    convex = true;
    method.equilibrate();
    method.guess(u);
    started = true;
  }

  /** Returns whether {@link #point} is now a solution. */
  public boolean solve() {
    convex = convex || convexity.isEvident();
    if (!started || !convex) {
      return false;
    }
    method.adopt(model, matricesChanged);
    checker.refresh(matricesChanged);
    matricesChanged = false;
    started = method.solve();
    error = started ? checker.error(point(), tolerance) : Double.POSITIVE_INFINITY;
    started =
        error <= tolerance
            && Candidate.graded(point(), error, 0, checker, tolerance)
                .isAtLeast(Candidate.Grade.SOUND);
    return started;
  }

  public double[] point() {
    return method.point();
  }

  public double error() {
    return error;
  }

  /** That of the minimisation form. */
  public double objective() {
    return checker.primalObjective(point());
  }
}
