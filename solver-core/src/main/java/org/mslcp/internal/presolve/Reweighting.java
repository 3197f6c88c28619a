package org.mslcp.internal.presolve;

import java.util.Arrays;
import java.util.Random;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.GeneralModel;

/**
 * Divides each cone's rows, and each equation, by a positive size, and likewise the unknowns. That
 * keeps the solutions but not monotonicity, and it changes the central path.
 */
public final class Reweighting implements Reversible {
  /** The standard deviation of the random sizes' logarithms. */
  private static final double SPREAD = 2;

  private final AffineModel reduced;
  private final double[] unknowns;

  /** Takes sizes that are constant on each cone. */
  public Reweighting(GeneralModel model, double[] rows, double[] unknowns) {
    this.unknowns = unknowns;
    SparseMatrix matrix = model.matrix();
    double[] values = new double[matrix.entries()];
    for (int j = 0; j < rows.length; j++) {
      for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
        values[k] = matrix.values()[k] * unknowns[j] / rows[matrix.rowIndices()[k]];
      }
    }
    double[] offset = new double[rows.length];
    Arrays.setAll(offset, k -> model.offset()[k] / rows[k]);
    reduced = new GeneralModel(model.blocks(), matrix.withValues(values), offset);
  }

  /** Brings each row to size 1 and, unless the seed is 0, on by a pseudo-random factor. */
  public static Reweighting random(GeneralModel model, long seed) {
    double[] sizes = new double[model.size()];
    model.matrix().forEach((i, j, value) -> sizes[i] = Math.max(sizes[i], Math.abs(value)));
    Random random = new Random(seed);
    double spread = seed == 0 ? 0 : SPREAD;
    Arrays.setAll(
        sizes, k -> (sizes[k] > 0 ? sizes[k] : 1) * Math.exp(spread * random.nextGaussian()));
    Block.spreadLargest(model.blocks(), sizes);
    double[] ones = new double[sizes.length];
    Arrays.fill(ones, 1);
    return new Reweighting(model, sizes, ones);
  }

  @Override
  public AffineModel reduced() {
    return reduced;
  }

  @Override
  public double[] apply(double[] u) {
    return Vectors.over(u, unknowns);
  }

  @Override
  public double[] restore(double[] u, double tau) {
    return Vectors.multiply(unknowns, u);
  }
}
