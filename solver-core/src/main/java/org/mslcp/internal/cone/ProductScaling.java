package org.mslcp.internal.cone;

import org.mslcp.internal.schur.SchurSink;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.schur.SchurShare;

/** The scalings of several batches, as one. */
class ProductScaling implements Scaling {
  private final Scaling[] parts;

  ProductScaling(List<? extends Scaling> parts) {
    this.parts = parts.toArray(Scaling[]::new);
  }

  @Override
  public boolean update(double[] x, double[] s) {
    for (Scaling part : parts) {
      if (!part.update(x, s)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void scaleSlack(double[] v, double[] out) {
    for (Scaling part : parts) {
      part.scaleSlack(v, out);
    }
  }

  @Override
  public void unscale(double[] v, double[] out) {
    for (Scaling part : parts) {
      part.unscale(v, out);
    }
  }

  @Override
  public double pairWithSlack(double[] v) {
    double sum = 0;
    for (Scaling part : parts) {
      sum += part.pairWithSlack(v);
    }
    return sum;
  }

  @Override
  public double pair(Direction direction) {
    double sum = 0;
    for (Scaling part : parts) {
      sum += part.pair(direction);
    }
    return sum;
  }

  @Override
  public void target(double mu, @Nullable Direction predicted, double[] out) {
    for (Scaling part : parts) {
      part.target(mu, predicted, out);
    }
  }

  @Override
  public void correctCentrality(
      Direction direction, Steps steps, double low, double high, double[] out) {
    for (Scaling part : parts) {
      part.correctCentrality(direction, steps, low, high, out);
    }
  }

  @Override
  public void limitSteps(Direction direction, double accuracy, Steps steps) {
    for (Scaling part : parts) {
      part.limitSteps(direction, accuracy, steps);
    }
  }

  @Override
  public SchurShare schurShare(SparseMatrix a, SchurSink sink) {
    List<SchurShare> shares = Arrays.stream(parts).map(part -> part.schurShare(a, sink)).toList();
    return () -> shares.forEach(SchurShare::add);
  }
}
