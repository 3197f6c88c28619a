package org.mslcp.internal.method.splitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mslcp.internal.blas.Ranges;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Speeds;

/**
 * Eliminates from I + M the unknowns that are coupled to just one other, their parent. Such are the
 * multipliers of bounds and of most entries of a matrix cone, so each of those costs a term on its
 * parent's diagonal, and takes no part in an ordering or a factor.
 */
final class Leaves {
  private static final int NONE = -1;
  private static final int MANY = -2;

  /** In the order of their parents. */
  private final int[] leaves;

  private final int[] parents;

  /** M's entries in a leaf's row and in its column. */
  private final double[] inRow;

  private final double[] inColumn;

  /** The same in the metric's units, over the leaf's pivot. */
  private final double[] upward;

  private final double[] downward;

  Leaves(SparseMatrix matrix) {
    int[] neighbours = new int[matrix.columns()];
    Arrays.fill(neighbours, NONE);
    matrix.forEach(
        (row, column, value) -> {
          if (row != column) {
            neighbours[row] = neighbours[row] == NONE || neighbours[row] == column ? column : MANY;
            neighbours[column] =
                neighbours[column] == NONE || neighbours[column] == row ? row : MANY;
          }
        });
    // Of two that have only each other, the first is the leaf.
    long[] byParent =
        IntStream.range(0, neighbours.length)
            .filter(
                k -> neighbours[k] > k || (neighbours[k] >= 0 && neighbours[neighbours[k]] == MANY))
            .mapToLong(k -> (long) neighbours[k] << Integer.SIZE | k)
            .sorted()
            .toArray();
    leaves = Arrays.stream(byParent).mapToInt(key -> (int) key).toArray();
    parents = new int[leaves.length];
    inRow = new double[leaves.length];
    inColumn = new double[leaves.length];
    for (int k = 0; k < leaves.length; k++) {
      parents[k] = neighbours[leaves[k]];
      inRow[k] = matrix.get(leaves[k], parents[k]);
      inColumn[k] = matrix.get(parents[k], leaves[k]);
    }
    upward = new double[leaves.length];
    downward = new double[leaves.length];
  }

  /** Whether each of so many unknowns is a leaf. */
  boolean[] among(int size) {
    boolean[] marks = new boolean[size];
    for (int leaf : leaves) {
      marks[leaf] = true;
    }
    return marks;
  }

  /** Takes the units and the diagonal of I + M in them, and adds the leaves' terms to that. */
  void eliminate(double[] factors, double[] diagonal) {
    for (int k = 0; k < leaves.length; k++) {
      double unit = factors[leaves[k]] * factors[parents[k]];
      double share = unit / FactoredResolvent.pivot(diagonal[leaves[k]]);
      upward[k] = share * inColumn[k];
      downward[k] = share * inRow[k];
      diagonal[parents[k]] -= upward[k] * unit * inRow[k];
    }
  }

  /** Carries the leaves' right-hand sides to their parents. */
  void forward(double[] vector) {
    Ranges.split(
        leaves.length,
        Speeds.SCATTERED,
        (from, to) -> {
          for (int k = nextParent(from), end = nextParent(to); k < end; k++) {
            vector[parents[k]] -= upward[k] * vector[leaves[k]];
          }
        });
  }

  /** The first leaf from this one on that has no earlier one with its parent. */
  private int nextParent(int from) {
    int k = from;
    while (k > 0 && k < leaves.length && parents[k] == parents[k - 1]) {
      k++;
    }
    return k;
  }

  /** Takes the parents' solution, and the leaves' right-hand sides over their pivots. */
  void backward(double[] vector) {
    Ranges.split(
        leaves.length,
        Speeds.SCATTERED,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            vector[leaves[k]] -= downward[k] * vector[parents[k]];
          }
        });
  }

  double nanos() {
    return Speeds.SCATTERED * 2 * leaves.length;
  }
}
