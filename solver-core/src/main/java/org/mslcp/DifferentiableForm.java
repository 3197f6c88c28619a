package org.mslcp;

/** A form whose rows Mu + q are linear in the user's data, and whose u is the user's unknowns. */
interface DifferentiableForm extends Form {
  Unknowns unknowns(double[] u);

  /** The change of the rows at a fixed u. */
  double[] rowChange(Perturbation change, double[] u);

  /** The transpose of {@link #rowChange}: the gradient of weights'(Mu + q) at a fixed u. */
  Gradient gradient(double[] weights, double[] u);
}
