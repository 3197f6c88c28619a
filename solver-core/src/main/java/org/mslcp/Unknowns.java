package org.mslcp;

/**
 * Values for a problem's unknowns, in two parts: a start, an answer to verify, or a derivative.
 *
 * <table>
 *   <caption>The parts for each kind of problem</caption>
 *   <tr><th>Problem<th>x<th>y
 *   <tr><td>{@link ComplementarityProblem}<td>x<td>y
 *   <tr><td>{@link ConicProgram}<td>x<td>the multipliers
 *   <tr><td>{@link BoxProblem}<td>z<td>empty
 *   <tr><td>{@link ContactProblem}<td>the forces r<td>v, if it is global, and then the multipliers l
 * </table>
 */
public final class Unknowns {
  private final double[] x;
  private final double[] y;

  /** Takes arrays that nobody changes afterwards. */
  Unknowns(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  /** Returns unknowns with copies of these finite values. */
  public static Unknowns of(double[] x, double[] y) {
    return new Unknowns(Arguments.finiteCopy(x, "x"), Arguments.finiteCopy(y, "y"));
  }

  /** Returns a copy of the first part. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the second part. */
  public double[] y() {
    return y.clone();
  }

  /** Refuses parts of other lengths than a problem's. */
  Unknowns sized(int xLength, int yLength) {
    Arguments.length(x.length, xLength, "unknowns x");
    Arguments.length(y.length, yLength, "unknowns y");
    return this;
  }
}
