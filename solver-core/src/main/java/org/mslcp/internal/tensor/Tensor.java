package org.mslcp.internal.tensor;

/**
 * A handle to {@code count} equal matrices, each stored by columns, one after another. Its backend
 * owns the storage, which lives until the session closes. Views share their parent's storage.
 */
public interface Tensor {
  int count();

  int rows();

  int columns();

  /** A view of {@code count} matrices of the given shape, from entry {@code offset} of this one. */
  Tensor view(long offset, int count, int rows, int columns);

  /** A view of one matrix of the batch. */
  default Tensor block(int index) {
    return view((long) index * rows() * columns(), 1, rows(), columns());
  }

  /** A view of a single matrix's columns from {@code first} on, as a batch of equal panels. */
  default Tensor panels(int first, int count, int width) {
    return view((long) first * rows(), count, rows(), width);
  }
}
