package org.mslcp.internal.cone;

import java.util.Arrays;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.Tensor;

/** Where a batch of packed symmetric matrices lies, and loops over its entries. */
record PsdBatch(int offset, int count, int order, Backend backend) {
  int dimension() {
    return count * (order * (order + 1) / 2);
  }

  int rank() {
    return count * order;
  }

  Tensor allocate() {
    return backend.allocate(count, order, order);
  }

  void copy(double[] v, double[] out) {
    if (v != out) {
      System.arraycopy(v, offset, out, offset, dimension());
    }
  }

  void scale(double factor, double[] v, double[] out) {
    for (int k = offset, end = offset + dimension(); k < end; k++) {
      out[k] = factor * v[k];
    }
  }

  /** Writes diagonal matrices. */
  void setDiagonal(double[] values, double[] out) {
    Arrays.fill(out, offset, offset + dimension(), 0);
    addToDiagonal(values, 1, out);
  }

  void addToDiagonal(double[] values, double factor, double[] out) {
    for (int k = 0, at = offset; k < rank(); at += order - k % order, k++) {
      out[at] += factor * values[k];
    }
  }

  /** Entry (i, j) times factorᵢ factorⱼ. */
  void scaleBothSides(double[] factors, double[] v, double[] out) {
    for (int j = 0, at = offset; j < rank(); j++) {
      double factor = factors[j];
      for (int i = j, end = j - j % order + order; i < end; i++, at++) {
        out[at] = v[at] * factor * factors[i];
      }
    }
  }

  /** Solves diag(values)∘out = v. */
  void divideByDiagonal(double[] values, double[] v, double[] out) {
    for (int j = 0, at = offset; j < rank(); j++) {
      for (int i = j, end = j - j % order + order; i < end; i++, at++) {
        out[at] = 2 * v[at] / (values[i] + values[j]);
      }
    }
  }
}
