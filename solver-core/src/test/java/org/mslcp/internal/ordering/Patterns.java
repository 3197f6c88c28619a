package org.mslcp.internal.ordering;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;

/** Square patterns for tests, with any mix of triangles, and their fill found the slow way. */
public final class Patterns {
  private Patterns() {}

  /** The nearest-neighbour grid with this many points on each side. */
  public static SparseMatrix grid(int side, int dimensions) {
    int size = (int) Math.pow(side, dimensions);
    Triplets entries = new Triplets(size);
    for (int point = 0; point < size; point++) {
      for (int stride = 1; stride < size; stride *= side) {
        if (point / stride % side > 0) {
          entries.add(point, point - stride, 1);
        }
      }
    }
    return entries.compress(size, size);
  }

  /** Dense diagonal blocks, all joined to the first {@code border} unknowns. */
  public static SparseMatrix arrow(int border, int blocks, int blockSize) {
    int size = border + blocks * blockSize;
    Triplets entries = new Triplets(size);
    for (int row = border; row < size; row++) {
      for (int column = 0; column < border; column++) {
        entries.add(row, column, 1);
      }
      for (int column = row - (row - border) % blockSize; column < row; column++) {
        entries.add(row, column, 1);
      }
    }
    return entries.compress(size, size);
  }

  /** A band of this many diagonals under the main one; {@code size} of them make it dense. */
  public static SparseMatrix band(int size, int diagonals) {
    Triplets entries = new Triplets(size);
    for (int row = 0; row < size; row++) {
      for (int column = Math.max(0, row - diagonals); column < row; column++) {
        entries.add(row, column, 1);
      }
    }
    return entries.compress(size, size);
  }

  /** A few trees, in which every vertex joins an earlier one. */
  public static SparseMatrix forest(int size, Random random) {
    Triplets entries = new Triplets(size);
    for (int vertex = 1; vertex < size; vertex++) {
      if (random.nextInt(50) > 0) {
        entries.add(vertex, random.nextInt(vertex), 1);
      }
    }
    return entries.compress(size, size);
  }

  /** Anything from scattered pieces to nearly dense, local or not, with some long rows. */
  public static SparseMatrix random(int size, Random random) {
    Triplets entries = new Triplets(size);
    double degree = Math.pow(20, random.nextDouble()) / 2;
    int reach = random.nextBoolean() ? size : 1 + random.nextInt(40);
    for (int k = 0; k < degree * size; k++) {
      int row = random.nextInt(size);
      entries.add(row, Math.floorMod(row + random.nextInt(2 * reach) - reach, size), 1);
    }
    for (int hub = Math.min(size, random.nextInt(4)) - 1; hub >= 0; hub--) {
      for (int k = random.nextInt(3 * size); k > 0; k--) {
        entries.add(hub, random.nextInt(size), 1);
      }
    }
    return entries.compress(size, size);
  }

  /** Some sets of unknowns, from single ones to a third of all, which may overlap. */
  public static List<int[]> cliques(int size, Random random) {
    return Stream.generate(
            () -> random.ints(1 + random.nextInt(1 + size / 3), 0, size).distinct().toArray())
        .limit(1 + random.nextInt(8))
        .toList();
  }

  /** The pattern with a further row for each clique, which lists its members. */
  public static SparseMatrix withElements(SparseMatrix pattern, List<int[]> cliques) {
    Triplets entries = new Triplets(pattern.entries());
    entries.add(0, 0, 1, pattern);
    int size = pattern.rows();
    for (int[] clique : cliques) {
      for (int member : clique) {
        entries.add(size, member, 1);
      }
      size++;
    }
    return entries.compress(size, size);
  }

  /** The pattern with every pair of each clique's members. */
  public static SparseMatrix withPairs(SparseMatrix pattern, List<int[]> cliques) {
    Triplets entries = new Triplets(pattern.entries());
    entries.add(0, 0, 1, pattern);
    for (int[] clique : cliques) {
      for (int k = 0; k < clique.length; k++) {
        for (int earlier = 0; earlier < k; earlier++) {
          entries.add(clique[k], clique[earlier], 1);
        }
      }
    }
    return entries.compress(pattern.rows(), pattern.rows());
  }

  /** For each unknown, the unknowns under the diagonal in its column of the factor. */
  public static BitSet[] fill(SparseMatrix pattern, int[] order) {
    BitSet[] adjacent = new BitSet[order.length];
    Arrays.setAll(adjacent, unused -> new BitSet());
    for (int column = 0; column < order.length; column++) {
      for (int k = pattern.starts()[column]; k < pattern.starts()[column + 1]; k++) {
        adjacent[column].set(pattern.rowIndices()[k]);
        adjacent[pattern.rowIndices()[k]].set(column);
      }
    }
    BitSet eliminated = new BitSet();
    for (int pivot : order) {
      eliminated.set(pivot);
      adjacent[pivot].andNot(eliminated);
      adjacent[pivot].stream().forEach(other -> adjacent[other].or(adjacent[pivot]));
    }
    return adjacent;
  }
}
