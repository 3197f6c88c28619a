package org.mslcp.internal.check;

import org.mslcp.Status;

/**
 * A point or ray u of the original problem, its measured error, and what it shows.
 *
 * @param sizeBound a magnitude that some entry of every solution reaches; 0 if none is known
 */
public record Verdict(Status outcome, double[] u, double error, double sizeBound) {
  public Verdict(Status outcome, double[] u, double error) {
    this(outcome, u, error, 0);
  }

  public boolean isCertificate() {
    return isCertificate(outcome);
  }

  public static boolean isCertificate(Status status) {
    return status == Status.INFEASIBLE || status == Status.DUAL_INFEASIBLE;
  }
}
