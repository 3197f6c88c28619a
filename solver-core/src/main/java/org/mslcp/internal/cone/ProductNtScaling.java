package org.mslcp.internal.cone;

import java.util.List;
import org.mslcp.internal.tensor.Tensor;

/** The Nesterov-Todd scalings of several batches, as one. */
final class ProductNtScaling extends ProductScaling implements NtScaling {
  private final NtScaling[] ntParts;

  ProductNtScaling(List<NtScaling> parts) {
    super(parts);
    ntParts = parts.toArray(NtScaling[]::new);
  }

  @Override
  public void scale(double[] v, double[] out) {
    for (NtScaling part : ntParts) {
      part.scale(v, out);
    }
  }

  @Override
  public void unscaleSlack(double[] v, double[] out) {
    for (NtScaling part : ntParts) {
      part.unscaleSlack(v, out);
    }
  }

  @Override
  public void scaleColumns(Tensor matrix) {
    for (NtScaling part : ntParts) {
      part.scaleColumns(matrix);
    }
  }
}
