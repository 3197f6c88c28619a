package org.mslcp.io.internal.siconos;

import java.io.IOException;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.IntList;

/** Reads M, which is stored dense or as dense blocks. Values come by columns. */
final class MatrixRecord {
  private static final int DENSE = 0;
  private static final int SPARSE = 2;

  private final NumberScanner numbers;
  private final int size;
  private final Entries entries = new Entries();

  private MatrixRecord(NumberScanner numbers, int size) {
    this.numbers = numbers;
    this.size = size;
  }

  static Entries read(NumberScanner numbers, int size) throws IOException {
    MatrixRecord matrix = new MatrixRecord(numbers, size);
    int storage = numbers.integer("the storage of M", DENSE, SPARSE);
    if (storage == SPARSE) {
      throw numbers.fault(
          "M has the sparse storage 2, which is not supported; write it dense or block-sparse");
    }
    matrix.readShape();
    if (storage == DENSE) {
      matrix.readShape();
      matrix.readBlock(0, size, 0, size);
    } else {
      matrix.readBlocks();
    }
    return matrix.entries;
  }

  private void readShape() throws IOException {
    int rows = numbers.size("the number of rows of M");
    int columns = numbers.size("the number of columns of M");
    if (rows != size || columns != size) {
      throw numbers.fault(
          "M is " + rows + " x " + columns + ", but there are " + size + " unknowns");
    }
  }

  /** The blocks are listed by compressed rows, and each follows its own number. */
  private void readBlocks() throws IOException {
    int count = numbers.size("the number of blocks");
    if (count == 0) {
      return;
    }
    int blockRows = numbers.size("the number of block rows");
    int blockColumns = numbers.size("the number of block columns");
    int[] rowStarts = starts("block row", blockRows);
    int[] columnStarts = starts("block column", blockColumns);
    int pointerCount = numbers.integer("the number of row pointers", 2, blockRows + 1);
    int listed = numbers.integer("the number of listed blocks", 0, count);
    IntList pointers = new IntList();
    pointers.add(numbers.integer("the first row pointer", 0, 0));
    for (int k = 1; k < pointerCount; k++) {
      int least = k == pointerCount - 1 ? listed : pointers.get(k - 1);
      pointers.add(numbers.integer("the row pointer", least, listed));
    }
    IntList columns = new IntList();
    while (columns.size() < listed) {
      columns.add(numbers.integer("the block column", 0, blockColumns - 1));
    }
    for (int row = 0; row < pointerCount - 1; row++) {
      for (int block = pointers.get(row); block < pointers.get(row + 1); block++) {
        numbers.integer("the block's number", block, block);
        int column = columns.get(block);
        readBlock(
            rowStarts[row], rowStarts[row + 1], columnStarts[column], columnStarts[column + 1]);
      }
    }
  }

  private int[] starts(String part, int count) throws IOException {
    int[] starts = numbers.boundaries("the end of a " + part, size);
    if (starts.length - 1 != count) {
      throw numbers.fault(count + " " + part + "s are declared, but M has " + (starts.length - 1));
    }
    return starts;
  }

  private void readBlock(int top, int bottom, int left, int right) throws IOException {
    for (int column = left; column < right; column++) {
      for (int row = top; row < bottom; row++) {
        entries.add(row, column, numbers.real("an entry of M"));
      }
    }
  }
}
