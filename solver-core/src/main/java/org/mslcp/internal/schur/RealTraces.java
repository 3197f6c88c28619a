package org.mslcp.internal.schur;

/** Traces against the pieces of a real block. */
record RealTraces(int order) implements Traces {
  @Override
  public void ofTerms(RankOneTerms terms, BlockConstraints block, int piece, double[] results) {
    int[] starts = block.starts();
    int[] rows = block.rows();
    int[] columns = block.columns();
    double[] values = block.values();
    double[] p = terms.left;
    double[] q = terms.right;
    int length = terms.count * order;
    if (length == order && block.entries() - starts[piece] == block.pieces() - piece) {
      for (int other = piece, k = starts[piece], end = block.pieces(); other < end; other++, k++) {
        results[other] = values[k] * (p[rows[k]] * q[columns[k]] + p[columns[k]] * q[rows[k]]);
      }
      return;
    }
    for (int other = piece; other < block.pieces(); other++) {
      OuterProducts factors = block.factors()[other];
      if (factors != null) {
        results[other] = against(terms, factors);
        continue;
      }
      double sum = 0;
      for (int k = starts[other], end = starts[other + 1]; k < end; k++) {
        int i = rows[k];
        int j = columns[k];
        double entry = 0;
        for (int at = 0; at < length; at += order) {
          entry += p[at + i] * q[at + j] + p[at + j] * q[at + i];
        }
        sum += values[k] * entry;
      }
      results[other] = sum;
    }
  }

  /** tr(UB) for a low-rank B. */
  private double against(RankOneTerms terms, OuterProducts factors) {
    int[] indices = factors.indices();
    double[] left = terms.left;
    double[] right = terms.right;
    double sum = 0;
    for (int factor = 0; factor < factors.weights().length; factor++) {
      double[] vector = factors.vectors()[factor];
      for (int at = 0; at < terms.count * order; at += order) {
        double p = 0;
        double q = 0;
        for (int k = 0; k < indices.length; k++) {
          p += vector[k] * left[at + indices[k]];
          q += vector[k] * right[at + indices[k]];
        }
        sum += factors.weights()[factor] * p * q;
      }
    }
    return sum;
  }

  /** With more later entries than U has, adding its transpose first halves the reads. */
  @Override
  public void ofMatrix(double[] u, BlockConstraints block, int piece, double[] results) {
    int[] rows = block.rows();
    int[] columns = block.columns();
    double[] values = block.values();
    if (block.entries() - block.starts()[piece] > u.length) {
      fold(u);
      for (int other = piece; other < block.pieces(); other++) {
        results[other] =
            sumFolded(u, block.places(), values, block.starts()[other], block.starts()[other + 1]);
      }
      return;
    }
    for (int other = piece, k = block.starts()[piece]; other < block.pieces(); other++) {
      double sum = 0;
      for (int end = block.starts()[other + 1]; k < end; k++) {
        sum += values[k] * (u[block.places()[k]] + u[columns[k] + order * rows[k]]);
      }
      results[other] = sum;
    }
  }

  private void fold(double[] u) {
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        u[i + order * j] += u[j + order * i];
        u[j + order * i] = u[i + order * j];
      }
    }
  }

  private static double sumFolded(double[] u, int[] places, double[] values, int from, int to) {
    double even = 0;
    double odd = 0;
    int k = from;
    for (; k + 1 < to; k += 2) {
      even += values[k] * u[places[k]];
      odd += values[k + 1] * u[places[k + 1]];
    }
    return even + odd + (k < to ? values[k] * u[places[k]] : 0);
  }
}
