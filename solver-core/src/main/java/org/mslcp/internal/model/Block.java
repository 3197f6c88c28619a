package org.mslcp.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;

/**
 * A run of rows that lies in one cone. A zero block's rows are equations, and its unknowns are
 * free.
 *
 * @param size the order of a matrix cone, and the number of rows of any other
 * @param pattern of a {@link Cone.Kind#SPARSE_PSD} block: a lower triangle with the whole diagonal,
 *     whose values are not used. Its multipliers are those entries of RR', for a {@link Factors
 *     factor} R
 */
public record Block(Cone.Kind kind, int size, @Nullable SparseMatrix pattern) {
  /** The reals in an entry off the diagonal; zero if the cone is not one of matrices. */
  public int parts() {
    return switch (kind) {
      case ZERO, NONNEGATIVE, SECOND_ORDER, ROTATED_SECOND_ORDER -> 0;
      case PSD, SPARSE_PSD -> 1;
      case HERMITIAN -> 2;
      case QUATERNION -> 4;
      case ALBERT -> 8;
    };
  }

  public Block(Cone.Kind kind, int size) {
    this(kind, size, null);
  }

  public static Block sparse(SparseMatrix pattern) {
    return new Block(Cone.Kind.SPARSE_PSD, pattern.rows(), pattern);
  }

  /**
   * Written out, since a record's own is slow until it is compiled, and a problem may have a
   * million blocks.
   */
  @Override
  @SuppressWarnings("ReferenceEquality") // patterns are shared, never copied
  public boolean equals(@Nullable Object other) {
    return other instanceof Block block
        && kind == block.kind
        && size == block.size
        && pattern == block.pattern;
  }

  @Override
  public int hashCode() {
    return 31 * kind.name().hashCode() + size;
  }

  public boolean isSparse() {
    return pattern != null;
  }

  /** A block, with the one-dimensional cones all named as the half-line that they are. */
  public static Block of(Cone.Kind kind, int size) {
    return new Block(size == 1 && kind != Cone.Kind.ZERO ? Cone.Kind.NONNEGATIVE : kind, size);
  }

  public int dimension() {
    if (pattern != null) {
      return pattern.entries();
    }
    return isMatrix() ? new PackedTriangle(size, parts()).dimension() : size;
  }

  public int rank() {
    return switch (kind) {
      case ZERO -> 0;
      case SECOND_ORDER, ROTATED_SECOND_ORDER -> 2;
      case NONNEGATIVE, PSD, HERMITIAN, QUATERNION, ALBERT, SPARSE_PSD -> size;
    };
  }

  public boolean isMatrix() {
    return parts() > 0;
  }

  /** The real multiplications in a product of two of this cone's matrices; zero for other cones. */
  public double cube() {
    return parts() * parts() * Math.pow(size, 3);
  }

  /** Whether each row stands alone, so that rows may be scaled, moved and removed one by one. */
  public boolean isLinear() {
    return kind == Cone.Kind.ZERO || kind == Cone.Kind.NONNEGATIVE;
  }

  /** The row of the entry that a matrix cone's coordinate belongs to. */
  public int row(int coordinate) {
    return pattern == null
        ? new PackedTriangle(size, parts()).row(coordinate)
        : pattern.rowIndices()[coordinate];
  }

  /** Likewise its column, which is at most the row. */
  public int column(int coordinate) {
    if (pattern == null) {
      return new PackedTriangle(size, parts()).column(coordinate);
    }
    int found = Arrays.binarySearch(pattern.starts(), coordinate);
    return found < 0 ? -found - 2 : found;
  }

  /** Whether two lists have the same cones, with patterns compared entry by entry. */
  public static boolean areAlike(List<Block> one, List<Block> other) {
    return one.size() == other.size()
        && IntStream.range(0, one.size()).allMatch(k -> one.get(k).isLike(other.get(k)));
  }

  private boolean isLike(Block other) {
    return kind == other.kind
        && size == other.size
        && (pattern == null || pattern.hasPatternOf(Objects.requireNonNull(other.pattern)));
  }

  public static boolean hasMatrices(List<Block> blocks) {
    for (Block block : blocks) {
      if (block.isMatrix()) {
        return true;
      }
    }
    return false;
  }

  /** Whether all cones are half-lines. */
  public static boolean areLinear(List<Block> blocks) {
    for (Block block : blocks) {
      if (!block.isLinear()) {
        return false;
      }
    }
    return true;
  }

  public static boolean hasSparse(List<Block> blocks) {
    for (Block block : blocks) {
      if (block.isSparse()) {
        return true;
      }
    }
    return false;
  }

  /** The number of rows that lie in proper cones. */
  public static int coneDimension(List<Block> blocks) {
    int total = 0;
    for (Block block : blocks) {
      total += block.kind == Cone.Kind.ZERO ? 0 : block.dimension();
    }
    return total;
  }

  /** For each of so many unknowns, whether it is free, and its row an equation. */
  public static boolean[] free(List<Block> blocks, int size) {
    return marked(blocks, size, block -> block.kind == Cone.Kind.ZERO);
  }

  /** For each of so many rows, whether it is an equation or a half-line. */
  public static boolean[] linear(List<Block> blocks, int size) {
    return marked(blocks, size, Block::isLinear);
  }

  private static boolean[] marked(List<Block> blocks, int size, Predicate<Block> test) {
    boolean[] marks = new boolean[size];
    int from = 0;
    for (Block block : blocks) {
      Arrays.fill(marks, from, from + block.dimension(), test.test(block));
      from += block.dimension();
    }
    Arrays.fill(marks, from, size, true);
    return marks;
  }

  /** Gives all rows of each cone that is not linear the largest value among them. */
  public static void spreadLargest(List<Block> blocks, double[] values) {
    int from = 0;
    for (Block block : blocks) {
      int to = from + block.dimension();
      if (!block.isLinear()) {
        Arrays.fill(values, from, to, Vectors.largest(values, from, to));
      }
      from = to;
    }
  }
}
