package org.mslcp.internal.check;

import org.mslcp.Status;
import org.mslcp.internal.matrix.Buffers;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.tensor.Backend;

/** An error that scaling M or q does not change, so that tiny data earns no free pass. */
public final class ComplementarityChecker extends Checker {
  private final AffineModel model;
  private final double offsetSize;
  private final double matrixSize;

  public ComplementarityChecker(AffineModel model, Backend backend) {
    super(model, new Violations(model.blocks(), backend, null), Buffers.FRESH);
    this.model = model;
    offsetSize = orOne(Vectors.largest(model.offset()));
    matrixSize = orOne(model.largestEntry());
  }

  @Override
  public double gapUnit() {
    return offsetSize * (offsetSize / matrixSize);
  }

  @Override
  void measure(double[] u, double[] s, Tally tally) {
    double product = product(u, s, u.length);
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
  double[] part(Status certificate, double[] ray) {
    return certificate == Status.INFEASIBLE ? ray.clone() : new double[ray.length];
  }

  @Override
  double largestEntry() {
    return matrixSize;
  }

  @Override
  double gainUnit() {
    return offsetSize;
  }

  /** Farkas: u in the cone, −M'u in its dual, and q'u &lt; 0. */
  @Override
  void measureRay(Status certificate, double[] u, double[] image, double gain, Tally tally) {
    tally.addRows(image, matrixSize * gain);
    tally.addUnknowns(u, gain);
  }
}
