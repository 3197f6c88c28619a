package org.mslcp.internal.check;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.Buffers;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.ConeUnits;

/**
 * The size of each row's terms, net of what only cancels. Times in Unix seconds, or two unknowns
 * that drift off together, have huge terms that say nothing about how closely a row should hold.
 *
 * <p>So an unknown's magnitude has two limits. A free one counts only with the largest share of
 * their terms that one of its rows keeps as slack, which no shift of the origin changes. And none
 * counts with much more than the least size that a constant gives it, which no drift changes.
 */
final class NetTerms {
  /** An unknown counts with at most this multiple of the size that the constants give it. */
  private static final double ABOVE_CONSTANTS = 100;

  /**
   * A slack shows in the unknowns of its row, and through their rows in so many rings in all. With
   * fewer, a cone at its apex among equations, as in limit analysis, would need all digits.
   */
  private static final int RINGS = 3;

  /** Further rings could not raise such a share by much. */
  private static final double ENOUGH = 0.2;

  private final AffineModel model;
  private final ConeUnits units;
  private final Scales scales;
  private final Buffers buffers;
  private final boolean[] free;
  private final boolean anyFree;

  private double @Nullable [] byConstants;

  NetTerms(AffineModel model, ConeUnits units, Scales scales) {
    this.model = model;
    this.units = units;
    this.scales = scales;
    buffers = units.buffers();
    free = model.movableUnknowns();
    anyFree = IntStream.range(0, free.length).anyMatch(k -> free[k]);
  }

  /** Follows data that has been overwritten. */
  void refresh() {
    byConstants = null;
  }

  /** Takes a point, its entries' magnitudes, Mu + q, and the size of all terms of each row. */
  double[] of(double[] u, double[] magnitudes, double[] rows, double[] terms) {
    double[] counted = buffers.copyOf(magnitudes);
    if (anyFree) {
      double[] shares = shares(magnitudes, slacks(u, rows), units.cover(terms));
      for (int k = 0; k < counted.length; k++) {
        counted[k] *= free[k] ? shares[k] : 1;
      }
    }
    return sizes(limited(counted), rows);
  }

  /** The largest factor by which a row's terms exceed those with its free unknowns limited. */
  double drift(double[] magnitudes, double[] rows, double[] terms) {
    if (!anyFree) {
      return 1;
    }
    double[] counted = limited(buffers.copyOf(magnitudes));
    boolean any = false;
    for (int k = 0; k < counted.length; k++) {
      counted[k] = free[k] ? counted[k] : magnitudes[k];
      any |= magnitudes[k] > ABOVE_CONSTANTS * counted[k];
    }
    if (!any) {
      return 1;
    }
    double[] allowed = units.cover(sizes(counted, rows));
    double drift = 1;
    for (int k = 0; k < allowed.length; k++) {
      drift = terms[k] > drift * allowed[k] && allowed[k] > 0 ? terms[k] / allowed[k] : drift;
    }
    return drift;
  }

  private double[] limited(double[] magnitudes) {
    double[] limits = byConstants();
    for (int k = 0; k < magnitudes.length; k++) {
      double most = ABOVE_CONSTANTS * limits[k];
      magnitudes[k] = most < magnitudes[k] && most > 0 ? most : magnitudes[k];
    }
    return magnitudes;
  }

  /** Each row's value, and what the unknowns in cones give it together. No shift changes either. */
  private double[] slacks(double[] u, double[] rows) {
    double[] slacks = buffers.zeros(u.length);
    // Where the objective is linear, no row has unknowns of both kinds.
    if (!model.hasLinearObjective()) {
      double[] inCones = buffers.zeros(u.length);
      for (int k = 0; k < u.length; k++) {
        inCones[k] = free[k] ? 0 : u[k];
      }
      model.addProduct(inCones, slacks);
    }
    for (int k = 0; k < u.length; k++) {
      slacks[k] = Math.abs(slacks[k]) + Math.abs(rows[k]);
    }
    return slacks;
  }

  /** The share of its magnitude that each free unknown counts with. */
  private double[] shares(double[] magnitudes, double[] slacks, double[] terms) {
    double[] ofRows = units.cover(slacks);
    for (int ring = 1; ; ring++) {
      for (int k = 0; k < ofRows.length; k++) {
        ofRows[k] = ofRows[k] < terms[k] ? ofRows[k] / terms[k] : 1;
      }
      double[] shares = scales.largestAround(ofRows, terms);
      if (ring == RINGS || leastOfFree(shares) >= ENOUGH) {
        return shares;
      }
      for (int k = 0; k < shares.length; k++) {
        shares[k] *= free[k] ? magnitudes[k] : 0;
      }
      ofRows = units.cover(sizes(shares, slacks));
    }
  }

  private double leastOfFree(double[] shares) {
    double least = 1;
    for (int k = 0; k < shares.length; k++) {
      least = free[k] && shares[k] < least ? shares[k] : least;
    }
    return least;
  }

  private double[] sizes(double[] magnitudes, double[] rows) {
    double[] sizes = model.termSizes(magnitudes, buffers);
    for (int k = 0; k < sizes.length; k++) {
      sizes[k] += Math.abs(rows[k]);
    }
    return sizes;
  }

  /** The size that the constants give each unknown; 0 for one that they do not reach. */
  double[] byConstants() {
    if (byConstants == null) {
      byConstants = scales.ofUnknowns(withoutNoise(model.offset()));
    }
    return byConstants;
  }

  /**
   * A constant that is rounding beside the largest of its kind limits nothing, so it is raised to
   * that. One that only loosens its row, as a far bound does, is no measure for the others.
   */
  private double[] withoutNoise(double[] constants) {
    double ofFree = 0;
    double ofOthers = 0;
    for (int k = 0; k < constants.length; k++) {
      ofFree = free[k] ? Math.max(ofFree, Math.abs(constants[k])) : ofFree;
      ofOthers = free[k] ? ofOthers : Math.max(ofOthers, -constants[k]);
    }
    double[] sizes = buffers.copyOf(constants);
    for (int k = 0; k < sizes.length; k++) {
      double largest = free[k] ? ofFree : ofOthers;
      sizes[k] =
          sizes[k] != 0 && Math.abs(sizes[k]) < LocalCheck.ROUNDING * largest ? largest : sizes[k];
    }
    return sizes;
  }
}
