package org.mslcp.internal.check;

import java.util.List;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.cone.ProductAlgebra;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.tensor.Backend;

/** How far vectors lie outside a product of cones: the negative of the least eigenvalue. */
final class Violations {
  private final List<Block> blocks;
  private final Algebra algebra;

  Violations(List<Block> blocks, Backend backend) {
    this.blocks = blocks;
    algebra = new ProductAlgebra(blocks, backend);
  }

  /** The larger of {@code floor} and the violation over {@code scale}; zero blocks are free. */
  double ofUnknowns(double[] v, double scale, double floor) {
    double ceiling = -floor * scale;
    double least = algebra.leastEigenvalue(v, ceiling);
    return least == ceiling ? floor : -least / scale;
  }

  /** Likewise, where zero blocks are equations. */
  double ofRows(double[] v, double scale, double floor) {
    return ofUnknowns(v, scale, Math.max(floor, ofEquations(v) / scale));
  }

  double ofEquations(double[] v) {
    double worst = 0;
    int from = 0;
    for (Block block : blocks) {
      if (block.shape() == Block.Shape.ZERO) {
        worst = Math.max(worst, Vectors.largest(v, from, from + block.size()));
      }
      from += block.dimension();
    }
    return worst;
  }

  double leastEigenvalue(double[] v) {
    return algebra.leastEigenvalue(v, Double.POSITIVE_INFINITY);
  }
}
