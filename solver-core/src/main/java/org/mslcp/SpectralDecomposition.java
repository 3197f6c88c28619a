package org.mslcp;

import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.cone.Spectrum;

/**
 * An element of a {@link JordanAlgebra} as Σ λᵢcᵢ, where the idempotents cᵢ form a Jordan frame.
 */
public final class SpectralDecomposition {
  private final JordanAlgebra algebra;
  private final Spectrum spectrum;

  SpectralDecomposition(JordanAlgebra algebra, Spectrum spectrum) {
    this.algebra = algebra;
    this.spectrum = spectrum;
  }

  /**
   * Returns the λᵢ, cone by cone: an orthant's in its own order, and any other cone's ascending.
   */
  public double[] eigenvalues() {
    return spectrum.values().clone();
  }

  /** Returns the idempotent that belongs to eigenvalue {@code index}. */
  public double[] idempotent(int index) {
    double[] weights = new double[spectrum.values().length];
    Arguments.require(index >= 0 && index < weights.length, "index", index + " is out of range");
    weights[index] = 1;
    return compose(weights);
  }

  /** Returns Σ weightᵢcᵢ: the element with this frame and other eigenvalues. */
  public double[] compose(double[] weights) {
    Arguments.length(
        Arguments.finite(weights, "weights").length, spectrum.values().length, "weights");
    return algebra.element(
        (inner, out) -> inner.compose(new Spectrum(weights, spectrum.frames()), out));
  }
}
