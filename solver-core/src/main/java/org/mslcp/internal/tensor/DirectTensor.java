package org.mslcp.internal.tensor;

import java.util.Objects;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Panel;

/** A tensor in the session's off-heap memory. */
record DirectTensor(NativeArray array, long offset, int count, int rows, int columns)
    implements Tensor {
  static Panel panel(Tensor tensor, int index) {
    DirectTensor direct = (DirectTensor) tensor;
    long start = direct.offset + (long) index * direct.rows * direct.columns;
    return direct.array.panel(start, direct.rows, direct.columns);
  }

  static long length(Tensor tensor) {
    return (long) tensor.count() * tensor.rows() * tensor.columns();
  }

  @Override
  public Tensor view(long start, int newCount, int newRows, int newColumns) {
    Objects.checkFromIndexSize(start, (long) newCount * newRows * newColumns, length(this));
    return new DirectTensor(array, offset + start, newCount, newRows, newColumns);
  }
}
