package org.mslcp.internal.cone;

import java.util.List;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.tensor.Tensor;

/** The Nesterov-Todd scalings of several batches, as one. */
final class ProductNtScaling extends ProductScaling<NtScaling> implements NtScaling {
  ProductNtScaling(List<NtScaling> parts, double[] nanos, Team team) {
    super(parts, nanos, team);
  }

  @Override
  public void scale(double[] v, double[] out) {
    each(part -> part.scale(v, out));
  }

  @Override
  public void unscaleSlack(double[] v, double[] out) {
    each(part -> part.unscaleSlack(v, out));
  }

  @Override
  public void scaleColumns(Tensor matrix) {
    each(part -> part.scaleColumns(matrix));
  }
}
