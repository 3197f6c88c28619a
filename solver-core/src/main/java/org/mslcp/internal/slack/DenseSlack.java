package org.mslcp.internal.slack;

import org.mslcp.internal.blas.Op;
import org.mslcp.internal.tensor.MatrixBackend;
import org.mslcp.internal.tensor.Tensor;

/** Multiplies by the explicit inverse. */
public final class DenseSlack implements SlackInverse {
  private final int offset;
  private final MatrixBackend backend;
  private final Tensor factor;
  private final Tensor work;
  private Tensor inverse;

  /** Takes a tensor of the batch's shape that every method may overwrite. */
  public DenseSlack(int offset, Tensor work, MatrixBackend backend) {
    this.offset = offset;
    this.work = work;
    this.backend = backend;
    factor = backend.allocate(work.count(), work.rows(), work.rows());
    inverse = work;
  }

  @Override
  public boolean factor(double[] s, Tensor out) {
    backend.unpackLower(s, offset, factor);
    if (!backend.cholesky(factor)) {
      return false;
    }
    inverse = out;
    backend.copy(factor, inverse);
    backend.invertFromCholesky(inverse);
    return true;
  }

  @Override
  public void multiply(Tensor a, double[] v, Tensor out) {
    backend.multiplyByPacked(inverse, v, offset, work);
    backend.multiply(1, work, Op.PLAIN, a, Op.PLAIN, 0, out);
  }

  @Override
  public double leastEigenvalue(double[] v, double ceiling, double accuracy) {
    backend.unpackLower(v, offset, work);
    return backend.estimateLeastEigenvalue(work, factor, ceiling, accuracy);
  }
}
