package org.mslcp.internal.tensor;

import java.util.Objects;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Panel;

/** A tensor in the session's off-heap memory, with {@code parts} doubles in an entry. */
record DirectTensor(NativeArray array, long offset, int count, int rows, int columns, int parts)
    implements Tensor {
  static Panel panel(Tensor tensor, int index) {
    DirectTensor direct = (DirectTensor) tensor;
    long start = direct.offset + (long) index * direct.rows * direct.columns * direct.parts;
    return direct.array.panel(start, direct.rows, direct.columns, direct.parts);
  }

  /** The number of doubles. */
  static long length(Tensor tensor) {
    return (long) tensor.count() * tensor.rows() * tensor.columns() * ((DirectTensor) tensor).parts;
  }

  @Override
  public Tensor view(long start, int newCount, int newRows, int newColumns) {
    Objects.checkFromIndexSize(
        start, (long) newCount * newRows * newColumns, (long) count * rows * columns);
    return new DirectTensor(array, offset + parts * start, newCount, newRows, newColumns, parts);
  }
}
