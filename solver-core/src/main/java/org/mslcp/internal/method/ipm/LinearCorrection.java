package org.mslcp.internal.method.ipm;

import java.util.Arrays;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.cone.Spectrum;
import org.mslcp.internal.cone.Steps;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.newton.Accuracy;
import org.mslcp.internal.newton.NewtonSolver;

/**
 * Makes the linear equations of a point or a ray hold to rounding, by a further solve with the
 * factor of the step that led to it. That finds the change which leaves x∘s alone.
 *
 * @param change is overwritten
 */
record LinearCorrection(Model model, Algebra algebra, NewtonSolver newton, Direction change) {
  /** This share of a row's terms is rounding, which would drown the residual of smaller rows. */
  private static final double ROUNDING = Math.ulp(8.0);

  /**
   * Without an interior, the cones leave room for about all of the change. On an infeasible problem
   * the room shrinks with each step, and soon falls below this share.
   */
  private static final double LEAST_ROOM = 0.05;

  /** Enough for a residual that is within the tolerance already. */
  private static final Accuracy OF_POINTS = new Accuracy(1e-5, 1);

  /** Where a solve leaves this share of the residual, the matrix is singular along it. */
  private static final double UNSOLVED = 0.5;

  /** Each solve magnifies the direction along which the matrix is nearly singular. */
  private static final int INVERSE_ITERATIONS = 2;

  /**
   * Removes a point's residual if the point then stays at least half as far inside the cones. Where
   * the residual cannot be removed at all, the change runs along the certificate that forbids it,
   * and is offered as a ray.
   */
  void removeResidual(Point point, Observer observer) {
    double[] f = model.termSizes(point.u);
    for (int k = 0; k < f.length; k++) {
      double rounding = ROUNDING * (f[k] + point.tau * Math.abs(model.offset()[k]));
      f[k] = Math.abs(point.residual[k]) > rounding ? -point.residual[k] : 0;
    }
    double size = Vectors.norm(f);
    if (!(size > 0)) {
      return;
    }
    Vectors.scale(1 / size, f, f);
    boolean solved = newton.respond(model, f, OF_POINTS, change) < UNSOLVED;
    if (solved && isInside(point.s, 2 * size, change.s) && isInside(point.u, 2 * size, change.u)) {
      point.advance(change, 0, size, size);
      point.updateResidual(model);
      return;
    }
    Steps room = new Steps(size, size);
    if (solved) {
      newton.scaling().limitSteps(change, LEAST_ROOM, room);
    }
    boolean cramped = room.shorter() < LEAST_ROOM * size;
    if (cramped || isPolyhedralIn(f)) {
      observer.doubtFeasibility();
      if (cramped || !solved) {
        observer.offerRay(obstruction(f), false);
      }
    }
  }

  /**
   * Whether most of a residual lies in rows that share no unknown with a curved cone. There,
   * iterates meet every row to rounding if anything does; near curved cones they often cannot.
   */
  private boolean isPolyhedralIn(double[] f) {
    double[] curved = new double[f.length];
    int from = 0;
    for (Block block : model.blocks()) {
      Arrays.fill(curved, from, from + block.dimension(), block.isLinear() ? 0 : 1);
      from += block.dimension();
    }
    for (int ring = 0; ring < 2; ring++) {
      Vectors.addScaled(1, model.termSizes(curved), curved);
    }
    double share = 0;
    for (int k = 0; k < f.length; k++) {
      share += curved[k] == 0 ? f[k] * f[k] : 0;
    }
    return share > 0.5;
  }

  /** The ray along which the response to f runs off. It overwrites f. */
  private double[] obstruction(double[] f) {
    // Refinement would scale away the part that only regularisation has kept finite.
    for (int count = 0; count < INVERSE_ITERATIONS; count++) {
      newton.respond(model, f, Accuracy.UNREFINED, change);
      Vectors.scale(1 / Vectors.norm(change.u), change.u, f);
    }
    return ray(change.u.clone(), change.s.clone());
  }

  /**
   * The ray near u whose image is near s. If that leaves the cones, rays have no interior, so it is
   * sought on the face that x − s suggests.
   */
  double[] ray(double[] u, double[] s) {
    double[] ray = withImage(u, s);
    if (algebra.leastEigenvalue(ray, 0) >= 0 && isInside(s, 1, change.s)) {
      return ray;
    }
    double[] onFace = u.clone();
    double[] image = new double[s.length];
    Vectors.combine(1, u, -1, s, image);
    Spectrum difference = algebra.decompose(image);
    positivePart(1, difference, onFace);
    positivePart(-1, difference, image);
    return withImage(onFace, image);
  }

  /**
   * Corrects u so that Mu = (s, 0), and leaves the change of s in {@link #change}. Of a program's
   * two rays it takes the one with the larger gain; that of the multipliers has no s.
   */
  private double[] withImage(double[] u, double[] s) {
    int rows = model instanceof Program program ? program.rows() : 0;
    boolean multipliers =
        model instanceof Program program && program.dualCost(u) <= program.linearCost(u);
    int unusedFrom = multipliers ? rows : 0;
    int unusedTo = multipliers ? u.length : rows;
    double[] ray = u.clone();
    Arrays.fill(ray, unusedFrom, unusedTo, 0);
    double[] miss = new double[u.length];
    Vectors.addScaled(multipliers ? 0 : -1, s, miss);
    model.addProduct(ray, miss);
    double size = Math.max(Double.MIN_NORMAL, Vectors.norm(miss));
    newton.respond(model, Vectors.times(-1 / size, miss), Accuracy.FULL, change);
    Vectors.addScaled(size, change.u, ray);
    Arrays.fill(ray, unusedFrom, unusedTo, 0);
    Vectors.scale(multipliers ? 0 : size, change.s, change.s);
    return ray;
  }

  private boolean isInside(double[] element, double step, double[] along) {
    double[] moved = new double[algebra.dimension()];
    Vectors.combine(1, element, step, along, moved);
    return algebra.leastEigenvalue(moved, 0) >= 0;
  }

  private void positivePart(int sign, Spectrum spectrum, double[] out) {
    double[] parts = Arrays.stream(spectrum.values()).map(d -> Math.max(0, sign * d)).toArray();
    algebra.compose(new Spectrum(parts, spectrum.frames()), out);
  }
}
