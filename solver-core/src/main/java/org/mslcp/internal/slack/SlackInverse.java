package org.mslcp.internal.slack;

import org.mslcp.internal.tensor.Tensor;

/** The factored slack matrices S of a batch. Packed arguments are whole vectors. */
public interface SlackInverse {
  /** Factors S, and writes both triangles of its inverse. False if S is not positive definite. */
  boolean factor(double[] s, Tensor inverse);

  /** Writes a v S⁻¹ or its transpose, for a symmetric a. */
  void multiply(Tensor a, double[] v, Tensor out);

  /** Estimates the least of {@code ceiling} and the eigenvalues of S⁻¹v. */
  double leastEigenvalue(double[] v, double ceiling, double accuracy);
}
