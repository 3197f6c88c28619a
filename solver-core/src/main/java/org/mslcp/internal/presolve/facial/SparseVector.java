package org.mslcp.internal.presolve.facial;

import java.util.Arrays;
import java.util.Map;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;

/** A vector, as its entries at distinct places. */
record SparseVector(int[] places, double[] values) {
  static SparseVector of(Map<Integer, Double> entries) {
    return new SparseVector(
        entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
        entries.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  static SparseVector column(SparseMatrix matrix, int column, double factor) {
    int from = matrix.starts()[column];
    int to = matrix.starts()[column + 1];
    return new SparseVector(
        Arrays.copyOfRange(matrix.rowIndices(), from, to),
        Vectors.times(factor, Arrays.copyOfRange(matrix.values(), from, to)));
  }

  /** out += alpha times this. */
  void addTo(double alpha, double[] out) {
    for (int k = 0; k < places.length; k++) {
      out[places[k]] += alpha * values[k];
    }
  }
}
