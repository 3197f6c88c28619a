package org.mslcp.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mslcp.internal.matrix.SparseMatrix;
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

  /**
   * Turns the offset of a model from F's value at a point into its tangent's constants. What only
   * the rounding of a row's terms leaves is no constant, and the check must not take it for the
   * row's scale.
   */
  static void offsetAt(double[] u, AffineModel model) {
    double[] image = new double[u.length];
    model.addProduct(u, image);
    double[] terms = model instanceof OperatorModel ? new double[u.length] : model.termSizes(u);
    double[] offset = model.offset();
    for (int k = 0; k < u.length; k++) {
      offset[k] =
          Math.abs(offset[k] - image[k]) < Math.ulp(8.0) * terms[k] ? 0 : offset[k] - image[k];
    }
  }

  /** The length of u. */
  int size();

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

  /** If the tangents are programs, the constant part of their P. */
  default Optional<SparseMatrix> quadratic() {
    return Optional.empty();
  }

  /**
   * A program with a tangent's rows, whose objective gives the products x∘s their scales where the
   * tangent's own would mislead.
   */
  default Optional<ConicModel> scalesOfProducts(double[] u, ConicModel tangent) {
    return Optional.empty();
  }

  /** Frees what its tangents hold. */
  default void release() {}

  /** Whether the tangents' M is an operator. */
  default boolean isOperator() {
    return false;
  }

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
