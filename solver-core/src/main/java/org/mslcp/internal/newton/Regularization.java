package org.mslcp.internal.newton;

/**
 * What is added to the diagonal so that pivots may be taken in any order. Refinement removes its
 * effect, as long as it is small beside the eigenvalues that matter.
 */
record Regularization(double primal, double dual) {
  static double P(String n, double d) { return Double.parseDouble(System.getProperty(n, "" + d)); }
  static final Regularization LIGHT = new Regularization(P("rp", 1e-3), P("rd", 1e-4));

  Regularization times(double factor) {
    return new Regularization(factor * primal, factor * dual);
  }
}
