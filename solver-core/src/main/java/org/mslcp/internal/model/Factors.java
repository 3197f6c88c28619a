package org.mslcp.internal.model;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.mslcp.internal.matrix.Factor;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * The points of a model with sparse blocks. Such a point is u, followed by the rows of each sparse
 * block's factor in turn. All have one rank, which is 0 if nothing follows u.
 */
public final class Factors {
  private Factors() {}

  /** The factors of a point, by the numbers of their blocks. They share its array. */
  public static NavigableMap<Integer, Factor> of(AffineModel model, double[] point) {
    NavigableMap<Integer, Factor> factors = new TreeMap<>();
    int rank = (point.length - model.size()) / Math.max(1, rows(model));
    for (int number = 0, from = model.size(); number < model.blocks().size(); number++) {
      Block block = model.blocks().get(number);
      if (block.isSparse()) {
        factors.put(number, new Factor(block.size(), rank, point, from));
        from += block.size() * rank;
      }
    }
    return factors;
  }

  /** The rows of all factors together. */
  public static int rows(AffineModel model) {
    return model.blocks().stream().filter(Block::isSparse).mapToInt(Block::size).sum();
  }

  /** A new point with this u and these factors, which then give the sparse blocks' multipliers. */
  public static double[] point(AffineModel model, double[] u, Map<Integer, Factor> factors) {
    int rank = factors.values().stream().mapToInt(Factor::rank).max().orElse(0);
    double[] point = Arrays.copyOf(u, Math.toIntExact(u.length + (long) rank * rows(model)));
    of(model, point)
        .forEach(
            (number, place) -> {
              Factor given = Objects.requireNonNull(factors.get(number));
              for (int row = 0; row < given.order(); row++) {
                System.arraycopy(
                    given.rows(),
                    given.from() + row * given.rank(),
                    point,
                    place.from() + row * rank,
                    given.rank());
              }
            });
    updateMultipliers(model, point);
    return point;
  }

  /** Makes a point's multipliers on the sparse blocks those of its factors. */
  public static void updateMultipliers(AffineModel model, double[] point) {
    Iterator<Factor> factors = of(model, point).values().iterator();
    int from = 0;
    for (Block block : model.blocks()) {
      SparseMatrix pattern = block.pattern();
      if (pattern != null) {
        factors.next().sample(pattern, point, from);
      }
      from += block.dimension();
    }
  }
}
