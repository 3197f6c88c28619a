package org.mslcp.internal.cone;

/** Step lengths for x and for s. */
public final class Steps {
  public double x;
  public double s;

  public Steps(double x, double s) {
    this.x = x;
    this.s = s;
  }

  public double shorter() {
    return Math.min(x, s);
  }

  /** The eigenvalue of a direction, relative to the point, that allows exactly this step. */
  static double eigenvalueFor(double step) {
    return -1 / step;
  }

  /** Applies least eigenvalues that were found under the ceilings of {@link #eigenvalueFor}. */
  void limitByEigenvalues(double leastOfX, double leastOfS) {
    x = -1 / leastOfX;
    s = -1 / leastOfS;
  }
}
