package org.mslcp.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;

/**
 * Some blocks of a model as one sparse symmetric matrix, which is semidefinite just if each lies in
 * its cone.
 *
 * @param lower its lower triangle, whose values are what turns a coordinate into an entry
 * @param rows for each entry, the model's row
 */
public record BlockDiagonal(SparseMatrix lower, int[] rows) {
  /**
   * Takes the sparse blocks and then, if {@code linear} is set, each linear row as an entry on the
   * diagonal. An equation gives two, of opposite signs.
   */
  public static BlockDiagonal of(List<Block> blocks, boolean linear) {
    Triplets entries = new Triplets(0);
    IntStream.Builder rows = IntStream.builder();
    int order = 0;
    int from = 0;
    for (Block block : blocks) {
      SparseMatrix pattern = block.pattern();
      for (int j = 0; pattern != null && j < block.size(); j++) {
        for (int k = pattern.starts()[j]; k < pattern.starts()[j + 1]; k++) {
          int i = pattern.rowIndices()[k];
          entries.add(order + i, order + j, 1 / PackedTriangle.scale(i, j));
          rows.add(from + k);
        }
      }
      order += pattern == null ? 0 : block.size();
      from += block.dimension();
    }
    from = 0;
    for (Block block : linear ? blocks : List.<Block>of()) {
      int copies = block.kind() == Cone.Kind.ZERO ? 2 : 1;
      for (int k = 0; block.isLinear() && k < copies * block.size(); k++, order++) {
        entries.add(order, order, k % copies == 0 ? 1 : -1);
        rows.add(from + k / copies);
      }
      from += block.dimension();
    }
    return new BlockDiagonal(entries.compress(order, order), rows.build().toArray());
  }

  public int order() {
    return lower.rows();
  }

  /** The entries that a vector of the model's rows gives. */
  public double[] entries(double[] coordinates) {
    double[] entries = new double[rows.length];
    Arrays.setAll(entries, k -> lower.values()[k] * coordinates[rows[k]]);
    return entries;
  }
}
