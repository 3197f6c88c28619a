package org.mslcp.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mslcp.internal.matrix.Vectors;

/**
 * The F of a problem (s, 0) = F(u) with x∘s = we on each block, where w is the block's weight. F
 * may be undefined in places. Calls pass on whatever the user's code throws.
 */
public interface NonlinearMap {
  /**
   * The affine problem that agrees with F at a point, in value and derivative. A program's has the
   * same objective there, once the constant is added.
   */
  record Tangent(AffineModel model, double constant) {}

  List<Block> blocks();

  /** One for each block; zero for plain complementarity. */
  double[] weights();

  /** Turns the cones' identity into a point at which F is likely to be defined. */
  default double[] origin(double[] identity) {
    return identity;
  }

  /** Linear rows of the orthant that are positive at the origin, and bound F's domain. */
  default BitSet domainRows() {
    return new BitSet();
  }

  /** F(u), unless that is not finite. */
  Optional<double[]> value(double[] u);

  /** The tangent at a point with this value, unless it is not finite. All have one pattern. */
  Optional<Tangent> tangent(double[] u, double[] value);

  /** Whether all tangents are the same. */
  boolean isAffine();

  /** Whether a program's violations are measured against each row's own size. */
  default boolean isRowByRow() {
    return false;
  }

  default boolean isWeighted() {
    return Vectors.largest(weights()) > 0;
  }

  /** Each block's weight at each of its coordinates, in a vector of this length. */
  default double[] spreadWeights(int size) {
    double[] spread = new double[size];
    double[] weights = weights();
    int from = 0;
    for (int k = 0; k < weights.length; k++) {
      int to = from + blocks().get(k).dimension();
      Arrays.fill(spread, from, to, weights[k]);
      from = to;
    }
    return spread;
  }
}
