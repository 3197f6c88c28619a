package org.mslcp.internal.check;

/** Measures points on a problem as its user gave it. */
public sealed interface Criterion permits Checker, NonlinearChecker {
  /** The length of u. */
  int size();

  /**
   * The error of a point. If the parts that need no eigenvalues already exceed {@code enough}, the
   * largest of those may be returned instead.
   */
  double error(double[] u, double enough);

  /** The errors of a point with each row and cone on its own scale. */
  LocalError localError(double[] u);
}
