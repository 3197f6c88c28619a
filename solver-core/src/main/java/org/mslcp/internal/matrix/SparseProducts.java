package org.mslcp.internal.matrix;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.Ranges;
import org.mslcp.internal.blas.Team;

/** The products of one {@link SparseMatrix} with vectors, on one thread or shared by a team. */
final class SparseProducts {
  /** The nanoseconds that a pass takes for each entry. */
  private static final double NANOS = 1.5;

  /** Finding {@link RowBands} takes as long as a few products, so it waits for this many. */
  private static final int PRODUCTS_BEFORE_BANDS = 3;

  private final SparseMatrix matrix;
  private final int columns;
  private final int[] starts;
  private final int[] rowIndices;
  private final double[] values;

  /** Solves that share the matrix may race on these two, which only costs time. */
  private int products;

  private @Nullable RowBands bands;

  SparseProducts(SparseMatrix matrix) {
    this.matrix = matrix;
    columns = matrix.columns();
    starts = matrix.starts();
    rowIndices = matrix.rowIndices();
    values = matrix.values();
  }

  void byColumns(Ranges.Body body) {
    int parts = Ranges.parts(matrix.entries(), NANOS);
    if (parts == 1) {
      body.run(0, columns);
    } else {
      Ranges.each(parts, part -> body.run(firstColumn(part, parts), firstColumn(part + 1, parts)));
    }
  }

  private int firstColumn(int part, int parts) {
    if (part == 0 || part == parts) {
      return part == 0 ? 0 : columns;
    }
    int at = Arrays.binarySearch(starts, 0, columns, Ranges.edge(part, parts, matrix.entries()));
    return at < 0 ? -at - 1 : at;
  }

  /** Null if the calling thread should form a product alone. */
  private @Nullable RowBands bands() {
    // Bands also spare the visit to each empty column.
    int parts = Ranges.parts(Math.max(matrix.entries(), columns), NANOS);
    if (parts > 1 && bands == null && ++products > PRODUCTS_BEFORE_BANDS) {
      bands = new RowBands(matrix, Math.min(parts, Team.currentSize()));
    }
    return parts > 1 ? bands : null;
  }

  void addProduct(double alpha, double[] x, int xFrom, double[] y, int yFrom) {
    RowBands shared = bands();
    if (shared != null) {
      shared.addProduct(alpha, x, xFrom, y, yFrom);
      return;
    }
    for (int column = 0; column < columns; column++) {
      double weight = alpha * x[xFrom + column];
      for (int k = starts[column], end = starts[column + 1]; k < end; k++) {
        y[yFrom + rowIndices[k]] += weight * values[k];
      }
    }
  }

  void addTransposedProduct(double alpha, double[] x, int xFrom, double[] y, int yFrom) {
    if (Ranges.isLong(matrix.entries(), NANOS)) {
      byColumns((from, to) -> addColumnProducts(from, to, alpha, x, xFrom, y, yFrom));
    } else {
      addColumnProducts(0, columns, alpha, x, xFrom, y, yFrom);
    }
  }

  private void addColumnProducts(
      int from, int to, double alpha, double[] x, int xFrom, double[] y, int yFrom) {
    for (int column = from; column < to; column++) {
      // Two sums hide the latency of addition.
      double even = 0;
      double odd = 0;
      int k = starts[column];
      int last = starts[column + 1] - 1;
      for (; k < last; k += 2) {
        even += values[k] * x[xFrom + rowIndices[k]];
        odd += values[k + 1] * x[xFrom + rowIndices[k + 1]];
      }
      even += k == last ? values[k] * x[xFrom + rowIndices[k]] : 0;
      y[yFrom + column] += alpha * (even + odd);
    }
  }

  void addMagnitudes(double[] x, int xFrom, double[] y, int yFrom) {
    RowBands shared = bands();
    if (shared != null) {
      shared.addMagnitudes(x, xFrom, y, yFrom);
      return;
    }
    for (int column = 0; column < columns; column++) {
      for (int k = starts[column]; k < starts[column + 1]; k++) {
        y[yFrom + rowIndices[k]] += Math.abs(x[xFrom + column] * values[k]);
      }
    }
  }

  void addTransposedMagnitudes(double[] x, double[] y, int yFrom) {
    byColumns(
        (from, to) -> {
          for (int column = from; column < to; column++) {
            double sum = y[yFrom + column];
            for (int k = starts[column], end = starts[column + 1]; k < end; k++) {
              sum += Math.abs(values[k] * x[rowIndices[k]]);
            }
            y[yFrom + column] = sum;
          }
        });
  }
}
