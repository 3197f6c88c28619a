package org.mslcp.internal.slack;

import java.util.Arrays;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Tensor;

/**
 * Some rows of a matrix on their way through a product with S⁻¹. Each column is an array of its
 * own, since the JIT vectorises only loops whose arrays share an index.
 */
final class Strip {
  private final Backend backend;
  private final double[][] source;

  /** The result's columns, in the factor's order. */
  private final double[][] columns;

  private final Tensor tailStorage;
  private final int height;

  Strip(int height, int order, Backend backend) {
    this.backend = backend;
    this.height = height;
    source = new double[order][height];
    columns = new double[order][height];
    tailStorage = backend.allocate(1, height, order);
  }

  /** Starts from rows of a times the symmetric v. */
  void loadProduct(Panel a, SparseMatrix v, SlackPattern pattern) {
    for (int j = 0; j < source.length; j++) {
      a.array().read(a.index(0, j), source[j], 0, a.rows());
    }
    for (int j = 0; j < columns.length; j++) {
      Arrays.fill(columns[j], 0);
      combine(1, v, pattern.order()[j], source, columns[j]);
    }
  }

  /** Starts from rows of the identity. */
  void loadIdentity(int firstRow, int rows, SlackPattern pattern) {
    for (double[] column : columns) {
      Arrays.fill(column, 0);
    }
    for (int i = 0; i < rows; i++) {
      columns[pattern.places()[firstRow + i]][i] = 1;
    }
  }

  /** Multiplies by S⁻¹ = L⁻ᵀL⁻¹ from the right, and writes the rows out. */
  void solveInto(SlackFactor factor, Panel out) {
    int headSize = factor.reciprocals.length;
    for (int j = 0; j < columns.length; j++) {
      combine(-1, factor.headRows, j, columns, columns[j]);
      if (j < headSize) {
        Vectors.scale(factor.reciprocals[j], columns[j], columns[j]);
      }
    }
    solveTail(factor);
    for (int j = headSize - 1; j >= 0; j--) {
      combine(-1, factor.head, j, columns, columns[j]);
      Vectors.scale(factor.reciprocals[j], columns[j], columns[j]);
    }
    for (int j = 0; j < columns.length; j++) {
      out.array().write(out.index(0, factor.pattern.order()[j]), columns[j], 0, out.rows());
    }
  }

  private void solveTail(SlackFactor factor) {
    int headSize = factor.reciprocals.length;
    Tensor tail = tailStorage.panels(0, 1, columns.length - headSize);
    for (int j = headSize; j < columns.length; j++) {
      backend.upload(columns[j], 0, tail.panels(j - headSize, 1, 1));
    }
    backend.divideByCholesky(factor.tail, tail);
    for (int j = headSize; j < columns.length; j++) {
      backend.download(tail.panels(j - headSize, 1, 1), columns[j], 0);
    }
  }

  /** out += sign · Σ entry · vectors[its row], over one column of the weights, two at a time. */
  private void combine(
      double sign, SparseMatrix weights, int column, double[][] vectors, double[] out) {
    int[] rows = weights.rowIndices();
    double[] values = weights.values();
    int k = weights.starts()[column];
    int end = weights.starts()[column + 1];
    for (; k + 1 < end; k += 2) {
      addTwo(sign * values[k], vectors[rows[k]], sign * values[k + 1], vectors[rows[k + 1]], out);
    }
    if (k < end) {
      Vectors.addScaled(sign * values[k], vectors[rows[k]], out);
    }
  }

  private void addTwo(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < height; i++) {
      out[i] += a * x[i] + b * y[i];
    }
  }
}
