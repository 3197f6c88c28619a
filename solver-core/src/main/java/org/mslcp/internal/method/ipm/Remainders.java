package org.mslcp.internal.method.ipm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;

/**
 * Moves what a step's linearisation has missed into a slack or a bound's multiplier, where that is
 * large enough to take it (Andersen and Ye). Near the bound of x log x, the miss never gets small.
 */
final class Remainders {
  /** A slack or a multiplier changes by at most this share. */
  private static final double SHARE = 0.5;

  /** The multiplier of a bound, which enters one row with this coefficient. */
  private record Multiplier(int unknown, int row, double coefficient) {}

  private final BitSet orthant = new BitSet();
  private final List<Multiplier> multipliers = new ArrayList<>();

  /** Takes the rows that bound F's domain, which are linear, and so are their columns. */
  Remainders(AffineModel model, int[] bounds) {
    int from = 0;
    for (Block block : model.blocks()) {
      orthant.set(from, from + block.dimension(), block.kind() == Cone.Kind.NONNEGATIVE);
      from += block.dimension();
    }
    if (bounds.length > 0) {
      SparseMatrix matrix = model.matrix();
      for (int k : bounds) {
        int at = matrix.starts()[k];
        if (matrix.starts()[k + 1] == at + 1) {
          multipliers.add(new Multiplier(k, matrix.rowIndices()[at], matrix.values()[at]));
        }
      }
    }
  }

  /** Changes a point and its residual, which should have been a share of an earlier one. */
  void absorb(double[] u, double[] s, double[] residual, double share, double[] earlier) {
    for (Multiplier bound : multipliers) {
      double change = (share * earlier[bound.row] - residual[bound.row]) / bound.coefficient;
      if (Math.abs(change) <= SHARE * u[bound.unknown]) {
        u[bound.unknown] += change;
        residual[bound.row] = share * earlier[bound.row];
      }
    }
    for (int k = orthant.nextSetBit(0); k >= 0; k = orthant.nextSetBit(k + 1)) {
      double change = residual[k] - share * earlier[k];
      if (Math.abs(change) <= SHARE * s[k]) {
        s[k] += change;
        residual[k] -= change;
      }
    }
  }
}
