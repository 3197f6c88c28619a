package org.mslcp.internal.cone;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.schur.BlockImages;
import org.mslcp.internal.schur.SchurShare;
import org.mslcp.internal.schur.SchurSink;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Tensor;

/**
 * Applies the W of a batch of equal blocks to matrices, knowing only its products with vectors. It
 * serves the cones whose own numbers a real backend cannot hold.
 */
final class BlockOperator {
  /** Up to this dimension, one product with W written out beats a congruence for each row. */
  private static final int WRITTEN_OUT = 600;

  private final Scaling scaling;
  private final int offset;
  private final int count;
  private final int size;
  private final double[] spare;
  private final Backend backend;

  /** Room for one block's W, and for its columns of a matrix. */
  private @Nullable Tensor space;

  /** Takes {@code count} blocks of dimension {@code size}, and a whole vector for scratch. */
  BlockOperator(Scaling scaling, int offset, int count, int size, double[] spare, Backend backend) {
    this.scaling = scaling;
    this.offset = offset;
    this.count = count;
    this.size = size;
    this.spare = spare;
    this.backend = backend;
  }

  /** As {@link NtScaling#scaleColumns}, for matrices of one height. */
  void scaleColumns(Tensor matrix) {
    if (size > WRITTEN_OUT) {
      scaleRowByRow(matrix.panels(offset, 1, count * size));
      return;
    }
    if (space == null) {
      space = backend.allocate(1, size + matrix.rows(), size);
    }
    Tensor w = space.view(0, 1, size, size);
    Tensor product = space.view((long) size * size, 1, matrix.rows(), size);
    double[][] written = new double[count][size * size];
    for (int column = 0; column < size; column++) {
      writeColumns(column);
      for (int block = 0; block < count; block++) {
        System.arraycopy(spare, offset + block * size, written[block], column * size, size);
      }
    }
    for (int block = 0; block < count; block++) {
      Tensor columns = matrix.panels(offset + block * size, 1, size);
      backend.upload(written[block], 0, w);
      backend.multiply(1, columns, Op.PLAIN, w, Op.PLAIN, 0, product);
      backend.copy(product, columns);
    }
  }

  private void scaleRowByRow(Tensor columns) {
    Panel host = backend.inspect(columns);
    for (int row = 0; row < host.rows(); row++) {
      for (int k = 0; k < host.columns(); k++) {
        spare[offset + k] = host.get(row, k);
      }
      scaling.scaleSlack(spare, spare);
      for (int k = 0; k < host.columns(); k++) {
        host.set(row, k, spare[offset + k]);
      }
    }
    backend.commit(columns);
  }

  /** A'HA as (W'A)'(W'A), which suits small blocks. */
  SchurShare schurShare(SparseMatrix a, SchurSink sink) {
    BlockImages scaled =
        new BlockImages(a.rowRange(offset, offset + count * size).transpose(), size, size);
    SchurSink.Update products = sink.declare(scaled.images(), 1);
    double[] weights = new double[count * size];
    Arrays.fill(weights, 1);
    return () -> {
      for (int column = 0; column < size; column++) {
        writeColumns(column);
        for (int block = 0; block < count; block++) {
          scaled.combine(block, column, spare, offset + block * size);
        }
      }
      products.add(weights);
    };
  }

  /** Leaves this column of every block's W in the scratch vector. */
  private void writeColumns(int column) {
    Arrays.fill(spare, offset, offset + count * size, 0);
    for (int block = 0; block < count; block++) {
      spare[offset + block * size + column] = 1;
    }
    scaling.unscale(spare, spare);
  }
}
