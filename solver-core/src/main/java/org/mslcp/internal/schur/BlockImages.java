package org.mslcp.internal.schur;

import java.util.Arrays;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * Combinations of the rows of A within each of a batch of equal blocks. They all have the union of
 * their block's patterns, and are kept as columns: {@code width} of them for each block.
 */
public final class BlockImages {
  private final SparseMatrix rows;
  private final int size;
  private final int width;
  private final SparseMatrix images;

  /** The place of each entry of {@link #rows} within its block's union. */
  private final int[] places;

  /** Takes the rows as columns, {@code size} of them for each block. */
  public BlockImages(SparseMatrix rows, int size, int width) {
    this.rows = rows;
    this.size = size;
    this.width = width;
    int count = rows.columns() / size;
    places = new int[rows.entries()];
    int[] unions = new int[rows.entries()];
    int[] unionStarts = new int[count + 1];
    for (int block = 0; block < count; block++) {
      unionStarts[block + 1] = unite(block, unions, unionStarts[block]);
    }
    int[] starts = new int[count * width + 1];
    int[] indices = new int[Math.multiplyExact(unionStarts[count], width)];
    for (int k = 0; k < count * width; k++) {
      int length = unionStarts[k / width + 1] - unionStarts[k / width];
      System.arraycopy(unions, unionStarts[k / width], indices, starts[k], length);
      starts[k + 1] = starts[k] + length;
    }
    images =
        new SparseMatrix(rows.rows(), count * width, starts, indices, new double[indices.length]);
  }

  private int unite(int block, int[] unions, int start) {
    int from = rows.starts()[block * size];
    int to = rows.starts()[(block + 1) * size];
    System.arraycopy(rows.rowIndices(), from, unions, start, to - from);
    Arrays.sort(unions, start, start + to - from);
    int end = start;
    for (int k = start; k < start + to - from; k++) {
      if (end == start || unions[end - 1] != unions[k]) {
        unions[end++] = unions[k];
      }
    }
    for (int k = from; k < to; k++) {
      places[k] = Arrays.binarySearch(unions, start, end, rows.rowIndices()[k]) - start;
    }
    return end;
  }

  public SparseMatrix images() {
    return images;
  }

  /** Sets image {@code which} of a block to Σ weights[from + i] · (its row i). */
  public void combine(int block, int which, double[] weights, int from) {
    int start = images.starts()[block * width + which];
    double[] values = images.values();
    for (int k = start, end = images.starts()[block * width + which + 1]; k < end; k++) {
      values[k] = 0;
    }
    for (int i = 0; i < size; i++) {
      double weight = weights[from + i];
      for (int k = rows.starts()[block * size + i], end = rows.starts()[block * size + i + 1];
          k < end;
          k++) {
        values[start + places[k]] += weight * rows.values()[k];
      }
    }
  }
}
