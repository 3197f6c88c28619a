package org.mslcp.internal.newton;

import java.util.Arrays;
import org.mslcp.internal.cone.Scaling;
import org.mslcp.internal.cone.SharedVectors;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.Point;

/**
 * For programs: eliminates Δs = AΔy − f and Δx = Wh − HΔs, which leaves P + A'HA, bordered by the
 * equations. H is only ever applied, never stored.
 */
final class SchurSystem implements NewtonSystem {
  private final SparseMatrix a;
  private final SchurMatrix matrix;
  private final Scaling scaling;

  private final double[] lambda;
  private final double[] spare;
  private final int cone;
  private final int border;

  /** A'Hr and A'x, which every right-hand side at one point is made of. */
  private final double[] residualImage;

  private final double[] pointImage;
  private double[] residual = {};
  private double residualEnergy;
  private double residualTimesPoint;

  SchurSystem(ConicModel model, SchurMatrix matrix, Scaling scaling, SharedVectors shared) {
    this.matrix = matrix;
    this.scaling = scaling;
    lambda = shared.lambda();
    cone = lambda.length;
    border = model.rows() - cone;
    a = model.a().rowRange(0, cone);

    spare = new double[cone];
    residualImage = new double[reducedSize()];
    pointImage = new double[reducedSize()];
  }

  @Override
  public Scaling scaling() {
    return scaling;
  }

  @Override
  public double[] scaledPoint() {
    return lambda;
  }

  @Override
  public int reducedSize() {
    return border + a.columns();
  }

  @Override
  public int exactRows() {
    return cone;
  }

  @Override
  public void assemble(Point point) {
    residual = point.residual;
    scaling.scaleSlack(residual, spare);
    scaling.unscale(spare, spare);
    residualEnergy = Vectors.dot(residual, spare);
    residualTimesPoint = Vectors.dot(residual, 0, point.u, 0, cone);
    image(spare, residualImage);
    image(point.u, pointImage);
    matrix.assemble();
  }

  private void image(double[] vector, double[] out) {
    Arrays.fill(out, 0);
    a.addTransposedProduct(1, vector, 0, out, border);
  }

  @Override
  public boolean factor() {
    return matrix.factor();
  }

  @Override
  public double reduce(Rhs rhs, double[] reduced) {
    double[] linear = rhs.linear();
    for (int k = 0; k < reduced.length; k++) {
      reduced[k] =
          (linear == null ? 0 : linear[cone + k])
              - rhs.residual() * (residual[cone + k] + residualImage[k])
              - rhs.point() * pointImage[k];
    }
    double product = -rhs.point() * residualTimesPoint - rhs.residual() * residualEnergy;
    if (rhs.target() != null) {
      scaling.unscale(rhs.target(), spare);
      a.addTransposedProduct(1, spare, 0, reduced, border);
      product += Vectors.dot(residual, spare);
    }
    matrix.solveInPlace(reduced);
    return product
        - Vectors.dot(residualImage, reduced)
        + Vectors.dot(residual, cone, reduced, 0, reduced.length);
  }

  @Override
  public void expand(Rhs rhs, double[] reduced, Direction out) {
    System.arraycopy(reduced, 0, out.u, cone, reduced.length);
    Vectors.scale(rhs.residual(), residual, out.s);
    a.addProduct(1, reduced, border, out.s, 0);
    scaling.scaleSlack(out.s, out.scaledS);
    rhs.scaledPart(lambda, out.scaledX);
    Vectors.addScaled(-1, out.scaledS, out.scaledX);
  }

  @Override
  public void complete(Direction direction) {
    scaling.unscale(direction.scaledX, direction.u);
  }
}
