package org.mslcp.internal.schur;

import java.util.Arrays;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.tensor.Backend;

/** The share of equal second-order blocks, each with H = weight (I + ww' − ee'). */
public final class LorentzShare {
  private final SparseMatrix a;
  private final int size;
  private final double[] rowWeights;

  /** A'w for each block, as columns, and where each entry of A is summed into them. */
  private final SparseMatrix axisImages;

  private final int[] destinations;
  private final WeightedRows plain;
  private final WeightedRows alongAxis;
  private final WeightedRows alongIdentity;

  /** Takes the batch's rows of A, and the two leading coordinates of the identity e. */
  public LorentzShare(SparseMatrix a, int size, double e0, double e1, Backend backend) {
    this.a = a;
    this.size = size;
    int count = a.rows() / size;
    rowWeights = new double[a.rows()];
    Triplets all = new Triplets(a.entries());
    Triplets heads = new Triplets(count);
    for (int j = 0; j < a.columns(); j++) {
      for (int k = a.starts()[j]; k < a.starts()[j + 1]; k++) {
        int row = a.rowIndices()[k];
        all.add(j, row / size, 0);
        double e = row % size == 0 ? e0 : row % size == 1 ? e1 : 0;
        if (e != 0) {
          heads.add(j, row / size, e * a.values()[k]);
        }
      }
    }
    axisImages = all.compress(a.columns(), count);
    destinations = new int[a.entries()];
    for (int j = 0; j < a.columns(); j++) {
      for (int k = a.starts()[j]; k < a.starts()[j + 1]; k++) {
        destinations[k] = axisImages.seek(j, a.rowIndices()[k] / size);
      }
    }
    plain = new WeightedRows(a.transpose(), backend);
    alongAxis = new WeightedRows(axisImages, backend);
    alongIdentity = new WeightedRows(heads.compress(a.columns(), count), backend);
  }

  /** Adds A'HA for the blocks' weights and for w, which begins at {@code from}. */
  public void addTo(SchurSink sink, double[] weights, double[] w, int from) {
    Arrays.fill(axisImages.values(), 0);
    for (int k = 0; k < destinations.length; k++) {
      axisImages.values()[destinations[k]] += a.values()[k] * w[from + a.rowIndices()[k]];
    }
    Arrays.setAll(rowWeights, row -> weights[row / size]);
    plain.addTo(sink, rowWeights, 1);
    alongAxis.addTo(sink, weights, 1);
    alongIdentity.addTo(sink, weights, -1);
  }
}
