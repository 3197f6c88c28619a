package org.mslcp.internal.check;

import java.util.Optional;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.tensor.Backend;

/** An error that scaling M or q does not change, so that tiny data earns no free pass. */
public final class ComplementarityChecker extends Checker {
  private final GeneralModel model;
  private final double offsetSize;
  private final double matrixSize;

  public ComplementarityChecker(GeneralModel model, Backend backend) {
    super(model, backend);
    this.model = model;
    offsetSize = orOne(Vectors.largest(model.offset()));
    matrixSize = orOne(model.matrix().largest());
  }

  @Override
  public double gapUnit() {
    return offsetSize * (offsetSize / matrixSize);
  }

  @Override
  void measure(double[] u, Tally tally) {
    double[] s = model.offset().clone();
    model.addProduct(u, s);
    double product = Math.abs(Vectors.dot(u, s));
    tally.addComplementarity(
        product == 0 ? 0 : product / Math.max(Math.abs(Vectors.dot(model.offset(), u)), gapUnit()),
        u,
        s);
    if (tally.hasEnough()) {
      return;
    }
    tally.addRows(s, offsetSize);
    tally.addUnknowns(u, Math.max(Vectors.largest(u), offsetSize / matrixSize));
  }

  @Override
  Optional<double[]> normalize(Outcome certificate, double[] ray) {
    if (certificate != Outcome.INFEASIBLE) {
      return Optional.empty();
    }
    double gain = -Vectors.dot(model.offset(), ray) / offsetSize;
    if (!(gain > 0)) {
      return Optional.empty();
    }
    double[] u = new double[ray.length];
    Vectors.scale(1 / gain, ray, u);
    return Optional.of(u);
  }

  /** Farkas: u in the cone, −M'u in its dual, and q'u &lt; 0. */
  @Override
  void measureRay(Outcome certificate, double[] u, Tally tally) {
    double[] image = new double[u.length];
    model.matrix().addTransposedProduct(-1, u, 0, image, 0);
    tally.addRows(image, matrixSize);
    tally.addUnknowns(u, 1);
  }
}
