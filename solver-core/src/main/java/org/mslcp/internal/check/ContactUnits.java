package org.mslcp.internal.check;

import java.util.Arrays;
import java.util.function.Supplier;
import org.mslcp.Verification;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.ContactSystem;

/**
 * Puts the forces and the equations of a contact problem into units of velocity, in which light and
 * heavy bodies can be compared. Each island has a scale of its own, so none excuses another.
 */
public final class ContactUnits {
  /** The binary exponent of the largest gain. */
  private static final int MOST_GAIN = 80;

  /**
   * For each contact, the velocity that a unit force gives it: the inverse of its effective mass.
   */
  private final double[] mobilities;

  /** What makes each row a velocity. */
  private final double[] weights;

  /** For each row, a power of two that is constant on its island, and equalises their energies. */
  private final double[] gains;

  /** For each row, the row that stands for its island. */
  private final int[] islands;

  /** For each island, the norm of the velocities that forces have to answer; else 0. */
  private final double[] speeds;

  public ContactUnits(ContactSystem system, int dimension) {
    islands = islands(system, dimension);
    SparseMatrix matrix = system.matrix();
    int forces = system.forces();
    weights = new double[matrix.rows()];
    Arrays.fill(weights, 0, forces, 1);
    for (int k = forces; k < forces + system.bodies(); k++) {
      weights[k] = matrix.get(k, k) != 0 ? 1 / Math.abs(matrix.get(k, k)) : 0;
    }
    mobilities = new double[forces / dimension];
    double[] largest = new double[islands.length];
    for (int contact = 0; contact < mobilities.length; contact++) {
      int island = islands[contact * dimension];
      mobilities[contact] = mobility(system, contact * dimension, dimension);
      largest[island] = Math.max(largest[island], mobilities[contact]);
    }
    for (int contact = 0; contact < mobilities.length; contact++) {
      double fallback = largest[islands[contact * dimension]];
      mobilities[contact] =
          mobilities[contact] > 0 ? mobilities[contact] : fallback > 0 ? fallback : 1;
    }
    weighEquations(system, dimension);
    gains = gains(system, dimension);
    speeds = islandNorms(loads(system, dimension));
  }

  /** The constants, less those of contacts that stay open by themselves: a wide gap is no load. */
  private static double[] loads(ContactSystem system, int dimension) {
    double[] loads = system.offset().clone();
    for (int first = 0; first < system.forces(); first += dimension) {
      if (loads[first] > 0) {
        Arrays.fill(loads, first, first + dimension, 0);
      }
    }
    return loads;
  }

  /** The largest diagonal entry of W, or of H'M⁻¹H with M taken as its diagonal. */
  private double mobility(ContactSystem system, int first, int dimension) {
    SparseMatrix matrix = system.matrix();
    double largest = 0;
    for (int j = first; j < first + dimension; j++) {
      double sum = Math.abs(matrix.get(j, j));
      for (int k = matrix.seek(system.forces(), j); k < matrix.starts()[j + 1]; k++) {
        sum += matrix.values()[k] * matrix.values()[k] * weights[matrix.rowIndices()[k]];
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  /** Any other row is divided by its largest coefficient, with the unknowns as velocities. */
  private void weighEquations(ContactSystem system, int dimension) {
    double[] sizes = new double[weights.length];
    system
        .matrix()
        .forEach(
            (i, j, value) -> {
              double unit =
                  j < system.forces()
                      ? 1 / mobilities[j / dimension]
                      : j < system.forces() + system.bodies() ? 1 : 0;
              sizes[i] = Math.max(sizes[i], Math.abs(value) * unit);
            });
    Arrays.setAll(weights, k -> weights[k] > 0 ? weights[k] : sizes[k] > 0 ? 1 / sizes[k] : 1);
  }

  /** An island is a set of bodies and contacts that nothing couples to the rest. */
  private static int[] islands(ContactSystem system, int dimension) {
    int[] parents = new int[system.offset().length];
    Arrays.setAll(parents, k -> k < system.forces() ? k - k % dimension : k);
    system
        .matrix()
        .forEach(
            (i, j, value) -> {
              if (value != 0) {
                parents[root(parents, i)] = root(parents, j);
              }
            });
    Arrays.setAll(parents, k -> root(parents, k));
    return parents;
  }

  private double[] gains(ContactSystem system, int dimension) {
    double[] sizes = new double[islands.length];
    for (int k = 0; k < system.forces() + system.bodies(); k++) {
      double weight = k < system.forces() ? 1 / mobilities[k / dimension] : weights[k];
      sizes[islands[k]] =
          Math.max(sizes[islands[k]], Math.abs(system.offset()[k]) * Math.sqrt(weight));
    }
    int largest = Math.getExponent(Vectors.largest(sizes));
    double[] factors = new double[islands.length];
    Arrays.setAll(
        factors,
        k ->
            sizes[islands[k]] > 0
                ? Math.scalb(
                    1.0, Math.min(MOST_GAIN, largest - Math.getExponent(sizes[islands[k]])))
                : 1);
    return factors;
  }

  /** For each island, the norm of its rows as velocities. */
  private double[] islandNorms(double[] rows) {
    double[] largest = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      largest[islands[k]] = Math.max(largest[islands[k]], Math.abs(weights[k] * rows[k]));
    }
    double[] norms = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      double share = rows[k] == 0 ? 0 : weights[k] * rows[k] / largest[islands[k]];
      norms[islands[k]] += share * share;
    }
    Arrays.setAll(norms, island -> largest[island] * Math.sqrt(norms[island]));
    return norms;
  }

  private static int root(int[] parents, int member) {
    int k = member;
    while (parents[k] != k) {
      parents[k] = parents[parents[k]];
      k = parents[k];
    }
    return k;
  }

  /**
   * What a row's constant, and with it the island's solution, may be multiplied by while solving.
   */
  public double gain(int row) {
    return gains[row];
  }

  /** Whether a row's island has no load, so that zeros solve it. */
  public boolean isIdle(int row) {
    return speeds[islands[row]] == 0;
  }

  /** What makes a row a relative velocity; 0 on an idle island. */
  public double weight(int row) {
    return isIdle(row) ? 0 : weights[row] / speeds[islands[row]];
  }

  public double mobility(int contact) {
    return mobilities[contact];
  }

  /**
   * The largest norm of an island's misses, over its speed, at that island's worst row. An idle
   * island has none, so there the misses are compared with the terms that the point itself gives
   * the rows.
   *
   * @param misses these, like the terms, are velocities on the contacts' rows
   */
  Finding worst(double[] misses, Supplier<double[]> terms) {
    double[] errors = islandNorms(misses);
    double[] own = null;
    int worst = -1;
    for (int island = 0; island < errors.length; island++) {
      if (errors[island] != 0) {
        own = own == null && speeds[island] == 0 ? islandNorms(terms.get()) : own;
        errors[island] /= own == null || speeds[island] > 0 ? speeds[island] : own[island];
        errors[island] = Double.isFinite(errors[island]) ? errors[island] : Double.MAX_VALUE;
        worst = worst < 0 || errors[island] > errors[worst] ? island : worst;
      }
    }
    int row = worst;
    for (int k = 0; worst >= 0 && k < misses.length; k++) {
      if (islands[k] == worst
          && Math.abs(weights[k] * misses[k]) > Math.abs(weights[row] * misses[row])) {
        row = k;
      }
    }
    return new Finding(Verification.Part.COULOMB_LAW, worst < 0 ? 0 : errors[worst], row);
  }
}
