package org.mslcp.internal.cone;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.schur.SchurShare;
import org.mslcp.internal.schur.SchurSink;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Tensor;

/** W = diag √(x/s), and λ = √(xs). */
final class OrthantScaling implements NtScaling {
  private final OrthantAlgebra algebra;
  private final int from;
  private final int to;
  private final double[] lambda;
  private final Backend backend;

  private final double[] w;

  OrthantScaling(OrthantAlgebra algebra, int offset, SharedVectors shared, Backend backend) {
    this.algebra = algebra;
    from = offset;
    to = offset + algebra.dimension();
    lambda = shared.lambda();
    this.backend = backend;
    w = shared.first();
  }

  @Override
  public boolean update(double[] x, double[] s) {
    for (int k = from; k < to; k++) {
      if (!(x[k] > 0 && s[k] > 0)) {
        return false;
      }
    }
    for (int k = from; k < to; k++) {
      w[k] = Math.sqrt(x[k] / s[k]);
      lambda[k] = w[k] * s[k];
    }
    return true;
  }

  @Override
  public void scaleSlack(double[] v, double[] out) {
    algebra.product(w, v, out);
  }

  @Override
  public void unscale(double[] v, double[] out) {
    algebra.product(w, v, out);
  }

  @Override
  public void scale(double[] v, double[] out) {
    algebra.divide(w, v, out);
  }

  @Override
  public void unscaleSlack(double[] v, double[] out) {
    algebra.divide(w, v, out);
  }

  @Override
  public double pairWithSlack(double[] v) {
    return Vectors.dot(lambda, from, v, from, to - from);
  }

  @Override
  public double pair(Direction direction) {
    return Vectors.dot(direction.scaledX, from, direction.scaledS, from, to - from);
  }

  @Override
  public void target(double mu, @Nullable Direction predicted, double[] out) {
    if (predicted == null) {
      Arrays.fill(out, from, to, 0);
    } else {
      algebra.product(predicted.scaledX, predicted.scaledS, out);
    }
    for (int k = from; k < to; k++) {
      out[k] = (mu - out[k]) / lambda[k];
    }
  }

  @Override
  public void correctCentrality(
      Direction direction, Steps steps, double low, double high, double[] out) {
    for (int k = from; k < to; k++) {
      double product =
          (lambda[k] + steps.x * direction.scaledX[k])
              * (lambda[k] + steps.s * direction.scaledS[k]);
      out[k] = Centrality.correction(product, low, high) / lambda[k];
    }
  }

  @Override
  public void limitSteps(Direction direction, double accuracy, Steps steps) {
    steps.x = limit(direction.scaledX, steps.x);
    steps.s = limit(direction.scaledS, steps.s);
  }

  private double limit(double[] change, double longest) {
    double step = longest;
    for (int k = from; k < to; k++) {
      if (lambda[k] + step * change[k] < 0) {
        step = -lambda[k] / change[k];
      }
    }
    return step;
  }

  @Override
  public void scaleColumns(Tensor matrix) {
    backend.scaleColumns(w, from, matrix.panels(from, 1, to - from));
  }

  @Override
  public SchurShare schurShare(SparseMatrix a, SchurSink sink) {
    SchurSink.Update rows = sink.declare(a.rowRange(from, to).transpose(), 1);
    double[] weights = new double[to - from];
    return () -> {
      Arrays.setAll(weights, k -> w[from + k] * w[from + k]);
      rows.add(weights);
    };
  }
}
