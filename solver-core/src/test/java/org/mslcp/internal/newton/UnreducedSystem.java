package org.mslcp.internal.newton;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import org.mslcp.JordanAlgebra;
import org.mslcp.Problems;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.Point;

/**
 * The Newton equations of the homogeneous model exactly as the manual states them, with nothing
 * eliminated, and H and s⁻¹ built from the public algebra. The reference for every strategy.
 */
final class UnreducedSystem {
  private final AffineModel model;
  private final Point point;
  private final UnaryOperator<double[]> h;
  private final double[] gradient;
  private final double curvature;
  private final int size;
  private final int cone;

  /** For η and for the target μ of x∘s and of τκ, over the unknowns (Δu, Δs, Δτ, Δκ). */
  final double[] rightSide;

  UnreducedSystem(
      AffineModel model, JordanAlgebra algebra, Point point, boolean nt, double eta, double mu) {
    this.model = model;
    this.point = point;
    size = model.size();
    cone = point.s.length;
    double[] x = Arrays.copyOf(point.u, cone);
    double[] z = algebra.divide(point.s, algebra.identity());
    double[] w = algebra.scalingPoint(x, point.s);
    h = nt ? v -> algebra.quadratic(w, v) : v -> triple(algebra, x, v, z);

    double[] image = new double[size];
    model.addProduct(point.u, image);
    curvature = Vectors.dot(point.u, image) / (point.tau * point.tau);
    model.matrix().addTransposedProduct(1, point.u, 0, image, 0);
    gradient = new double[size];
    Vectors.combine(1 / point.tau, image, 1, model.offset(), gradient);

    rightSide = new double[size + cone + 2];
    Vectors.addScaled(-eta, point.residual, rightSide);
    for (int k = 0; k < cone; k++) {
      rightSide[size + k] = mu * z[k] - x[k];
    }
    rightSide[size + cone] =
        eta * (curvature * point.tau + Vectors.dot(model.offset(), point.u) + point.kappa);
    rightSide[size + cone + 1] = mu - point.tau * point.kappa;
  }

  /** {x, v, z}, which for matrices is (xvz + zvx)/2. */
  private static double[] triple(JordanAlgebra a, double[] x, double[] v, double[] z) {
    double[] sum = a.product(x, a.product(v, z));
    Vectors.addScaled(1, a.product(z, a.product(v, x)), sum);
    Vectors.addScaled(-1, a.product(a.product(x, z), v), sum);
    return sum;
  }

  static double[] flatten(Direction direction) {
    return Problems.concat(
        Problems.concat(direction.u, direction.s), new double[] {direction.tau, direction.kappa});
  }

  double[] apply(double[] unknowns) {
    double[] u = Arrays.copyOf(unknowns, size);
    double[] s = Arrays.copyOfRange(unknowns, size, size + cone);
    double tau = unknowns[size + cone];
    double kappa = unknowns[size + cone + 1];
    double[] linear = new double[size];
    Vectors.scale(tau, model.offset(), linear);
    model.addProduct(u, linear);
    Vectors.addScaled(-1, s, linear);
    double[] complementarity = h.apply(s);
    Vectors.addScaled(1, u, complementarity);
    double[] scalars = {
      curvature * tau - Vectors.dot(gradient, u) - kappa, point.kappa * tau + point.tau * kappa
    };
    return Problems.concat(Problems.concat(linear, complementarity), scalars);
  }

  /** Gauss-Jordan elimination with row exchanges on the explicit matrix. */
  double[] solve() {
    int order = rightSide.length;
    double[][] rows = new double[order][order + 1];
    for (int j = 0; j <= order; j++) {
      double[] unit = new double[order + 1];
      unit[j] = 1;
      double[] column = j == order ? rightSide : apply(unit);
      for (int i = 0; i < order; i++) {
        rows[i][j] = column[i];
      }
    }
    for (int j = 0; j < order; j++) {
      int column = j;
      Arrays.sort(rows, j, order, Comparator.comparingDouble(row -> -Math.abs(row[column])));
      Vectors.scale(1 / rows[j][j], rows[j], rows[j]);
      for (int i = 0; i < order; i++) {
        Vectors.addScaled(i == j ? 0 : -rows[i][j], rows[j], rows[i]);
      }
    }
    return Arrays.stream(rows).mapToDouble(row -> row[order]).toArray();
  }
}
