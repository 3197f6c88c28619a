package org.mslcp.internal.check;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.ContactSystem;

/** Measures a point (r, v, l) against Coulomb's law, on the contact problem's own data. */
public final class CoulombLaw {
  private final ContactSystem system;
  private final int dimension;
  private final double[] friction;
  private final double[] point;

  /** u, and then the residuals of the equations. */
  private final double[] rows;

  public CoulombLaw(ContactSystem system, int dimension, double[] friction, double[] point) {
    this.system = system;
    this.dimension = dimension;
    this.friction = friction;
    this.point = point;
    rows = system.matrix().image(point, system.offset(), false);
  }

  /** μ‖u_T‖ for each contact: De Saxcé's addition to the normal velocity. */
  public double[] shifts() {
    double[] shifts = new double[friction.length];
    Arrays.setAll(
        shifts, k -> friction[k] * Vectors.norm(rows, k * dimension + 1, (k + 1) * dimension));
    return shifts;
  }

  /** The residual, with all its terms as {@linkplain ContactUnits relative velocities}. */
  public Finding residual(ContactUnits units) {
    return units.worst(misses(units::mobility), () -> terms(units));
  }

  /** The sizes of the terms in each row of the misses. */
  private double[] terms(ContactUnits units) {
    double[] terms = new double[point.length];
    Arrays.setAll(terms, k -> Math.abs(system.offset()[k]));
    system.matrix().addMagnitudes(point, 0, terms, 0);
    for (int k = 0; k < system.forces(); k++) {
      terms[k] += units.mobility(k / dimension) * Math.abs(point[k]);
    }
    return terms;
  }

  /** The residual as FCLIB defines it, which adds forces to velocities as they are. */
  public double fclibError() {
    double size = Vectors.norm(system.offset());
    double error = Vectors.norm(misses(contact -> 1)) / (size > 0 ? size : 1);
    return Double.isFinite(error) ? error : Double.MAX_VALUE;
  }

  /**
   * r − Π(r − û), where Π projects on the friction cones, û is the shifted velocity and r is times
   * its contact's mobility; and then the equations' residuals.
   */
  private double[] misses(IntToDoubleFunction mobilities) {
    double[] misses = rows.clone();
    double[] shifts = shifts();
    double[] trial = new double[dimension];
    for (int contact = 0; contact < friction.length; contact++) {
      int first = contact * dimension;
      double mobility = mobilities.applyAsDouble(contact);
      Arrays.setAll(trial, k -> mobility * point[first + k] - rows[first + k]);
      trial[0] -= shifts[contact];
      project(friction[contact], trial);
      // A force so large that it drowns the velocity must not hide it.
      double noise = Math.ulp(mobility * point[first]);
      for (int k = 0; k < dimension; k++) {
        misses[first + k] =
            Math.abs(mobility * point[first + k] - trial[k])
                + Math.min(noise, Math.abs(rows[first + k]));
      }
    }
    return misses;
  }

  private static void project(double mu, double[] force) {
    double tangential = Vectors.norm(force, 1, force.length);
    if (force[0] >= 0 && tangential <= mu * force[0]) {
      return;
    }
    force[0] = Math.max(0, (force[0] + mu * tangential) / (1 + mu * mu));
    for (int k = 1; k < force.length && tangential > 0; k++) {
      force[k] *= mu * force[0] / tangential;
    }
  }
}
