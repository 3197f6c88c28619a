package org.mslcp.internal.problem;

import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.LinearMap;
import org.mslcp.internal.model.Speeds;

/** A user's function and its transpose, which have passed random tests. */
final class UserMap implements LinearMap {
  /** Its time is not known, and a measured one would keep runs from repeating. */
  private static final double NANOS_FOR_EACH_COORDINATE = 20 * Speeds.SCATTERED;

  private final OperatorTerm.Functions source;
  private final UserFunction function;
  private final UserFunction transpose;

  UserMap(OperatorTerm.Functions source) {
    this.source = source;
    function = new UserFunction("operator: the function", source.vectors());
    transpose = new UserFunction("operator: the transpose", source.vectors());
    double[] x = function.random(1);
    double[] y = function.random(2);
    double[] ofX = function.requireLinear(source.function(), x, UserFunction.TEST_TOLERANCE);
    double[] ofY = transpose.requireLinear(source.transpose(), y, UserFunction.TEST_TOLERANCE);
    transpose.require(
        Math.abs(Vectors.dot(y, ofX) - Vectors.dot(ofY, x)),
        Vectors.norm(ofX) + Vectors.norm(ofY),
        UserFunction.TEST_TOLERANCE,
        "is not that of the function: for random x and y, y'M(x) differs from M'(y)'x");
  }

  @Override
  public void addProduct(boolean transposed, double alpha, double[] x, double[] out, int from) {
    double[] image =
        transposed
            ? transpose.apply(source.transpose(), x, from)
            : function.apply(source.function(), x, from);
    for (int k = 0; k < image.length; k++) {
      out[from + k] += alpha * image[k];
    }
  }

  @Override
  public double nanos() {
    return NANOS_FOR_EACH_COORDINATE * function.size();
  }
}
