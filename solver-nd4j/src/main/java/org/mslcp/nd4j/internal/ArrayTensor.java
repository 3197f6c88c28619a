package org.mslcp.nd4j.internal;

import java.util.Objects;
import org.mslcp.internal.tensor.Tensor;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * A tensor in an {@code INDArray}. ND4J is fastest on arrays in C order, so batches are shown to it
 * with the axes (matrix, column, row): to ND4J, each matrix looks transposed.
 */
record ArrayTensor(TensorStorage storage, long offset, int count, int rows, int columns)
    implements Tensor {
  static ArrayTensor of(Tensor tensor) {
    return (ArrayTensor) tensor;
  }

  long length() {
    return count * entries();
  }

  private long entries() {
    return (long) rows * columns;
  }

  @Override
  public ArrayTensor view(long start, int newCount, int newRows, int newColumns) {
    Objects.checkFromIndexSize(start, (long) newCount * newRows * newColumns, length());
    return new ArrayTensor(storage, offset + start, newCount, newRows, newColumns);
  }

  @Override
  public ArrayTensor block(int index) {
    return view(index * entries(), 1, rows, columns);
  }

  /** All entries, as a vector. */
  INDArray flat() {
    return strided(0, new long[] {length()}, 1);
  }

  /** The whole batch. */
  INDArray batch() {
    return region(0, 0, rows, columns);
  }

  /** The whole batch, with the axes (matrix, row, column). */
  INDArray transposedBatch() {
    return strided(0, new long[] {count, rows, columns}, entries(), 1, rows);
  }

  /** The same submatrix of every matrix. */
  INDArray region(int row, int column, int height, int width) {
    return strided(index(row, column), new long[] {count, width, height}, entries(), rows, 1);
  }

  /** The diagonals, with the axes (matrix, entry). */
  INDArray diagonal() {
    return diagonal(0, 0, rows, 1);
  }

  /** Every {@code step}th entry of each matrix, down the diagonal through an entry. */
  INDArray diagonal(int row, int column, int length, int step) {
    return strided(index(row, column), new long[] {count, length}, entries(), step * (rows + 1L));
  }

  /** A single matrix, with the axes (column, row). */
  INDArray matrix() {
    return strided(0, new long[] {columns, rows}, rows, 1);
  }

  /** A single matrix's first columns, in Fortran order as BLAS and LAPACK take them. */
  INDArray fortran(int width) {
    return Nd4j.create(
        storage.array.data(), new long[] {rows, width}, new long[] {1, rows}, offset, 1, 'f');
  }

  private long index(int row, int column) {
    return (long) column * rows + row;
  }

  private INDArray strided(long start, long[] shape, long... strides) {
    // Tells ND4J whether it may walk the view as one run.
    long run = 1;
    boolean contiguous = true;
    for (int axis = shape.length - 1; axis >= 0; run *= shape[axis--]) {
      contiguous &= shape[axis] == 1 || strides[axis] == run;
    }
    return Nd4j.create(
        storage.array.data(), shape, strides, offset + start, contiguous ? 1 : 0, 'c');
  }
}
