package org.mslcp.internal.problem;

/** A form whose rows Mu + q are linear in the user's data, and whose u is the user's unknowns. */
public interface DifferentiableForm extends Form {
  /** The u of some unknowns, with any factors multiplied out. */
  double[] vector(Values unknowns);

  Values unknowns(double[] u);

  /** The change of the rows at a fixed u. */
  double[] rowChange(DataChange change, double[] u);

  /** The transpose of {@link #rowChange}: the gradient of weights'(Mu + q) at a fixed u. */
  DataChange gradient(double[] weights, double[] u);
}
