package org.mslcp.internal.cone;

/** Gondzio's rule for the correction of one complementarity product. */
public final class Centrality {
  private Centrality() {}

  /** The change that brings a product into [low, high], though never down by more than high. */
  public static double correction(double product, double low, double high) {
    return product < low ? low - product : product > high ? Math.max(high - product, -high) : 0;
  }
}
