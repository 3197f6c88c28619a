package org.mslcp.internal.presolve;

import java.util.Arrays;
import java.util.Random;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.model.Model;

/**
 * Multiplies each cone's rows, and each equation, by a positive weight. That keeps the solutions
 * but not monotonicity, so it is for problems that have none to lose.
 */
public final class Reweighting implements Reduction {
  /** The standard deviation of the weights' logarithms. */
  private static final double SPREAD = 2;

  private final Model reduced;

  /** Brings each row to size 1 and, unless the seed is 0, on by a pseudo-random factor. */
  public Reweighting(GeneralModel model, long seed) {
    double[] sizes = new double[model.size()];
    model.matrix().forEach((i, j, value) -> sizes[i] = Math.max(sizes[i], Math.abs(value)));
    Random random = new Random(seed);
    double spread = seed == 0 ? 0 : SPREAD;
    Arrays.setAll(
        sizes, k -> (sizes[k] > 0 ? sizes[k] : 1) * Math.exp(spread * random.nextGaussian()));
    Block.spreadLargest(model.blocks(), sizes);
    SparseMatrix matrix = model.matrix();
    double[] values = new double[matrix.entries()];
    double[] offset = new double[sizes.length];
    Arrays.setAll(values, k -> matrix.values()[k] / sizes[matrix.rowIndices()[k]]);
    Arrays.setAll(offset, k -> model.offset()[k] / sizes[k]);
    reduced = new GeneralModel(model.blocks(), matrix.withValues(values), offset);
  }

  @Override
  public Model reduced() {
    return reduced;
  }

  @Override
  public double[] restore(double[] u, double tau) {
    return u;
  }
}
