package org.mslcp.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;

/**
 * A run of rows that lies in one cone.
 *
 * @param size the order of a matrix cone, and the number of rows of any other
 * @param pattern of a {@link Shape#SPARSE_PSD} block: a lower triangle with the whole diagonal,
 *     whose values are not used
 */
public record Block(Shape shape, int size, @Nullable SparseMatrix pattern) {
  /** The kinds of block. A zero block's rows are equations, and its unknowns are free. */
  public enum Shape {
    ZERO(0),
    NONNEGATIVE(0),
    SECOND_ORDER(0),
    ROTATED(0),
    PSD(1),
    HERMITIAN(2),
    QUATERNION(4),
    ALBERT(8),
    /**
     * Real semidefinite matrices that are zero outside a pattern, which alone has coordinates. The
     * multipliers are those entries of RR', for a {@link Factors factor} R.
     */
    SPARSE_PSD(1);

    private final int parts;

    Shape(int parts) {
      this.parts = parts;
    }

    /** The reals in an entry off the diagonal; zero if the cone is not one of matrices. */
    public int parts() {
      return parts;
    }
  }

  public Block(Shape shape, int size) {
    this(shape, size, null);
  }

  public static Block sparse(SparseMatrix pattern) {
    return new Block(Shape.SPARSE_PSD, pattern.rows(), pattern);
  }

  /**
   * Written out, since a record's own is slow until it is compiled, and a problem may have a
   * million blocks.
   */
  @Override
  @SuppressWarnings("ReferenceEquality") // patterns are shared, never copied
  public boolean equals(@Nullable Object other) {
    return other instanceof Block block
        && shape == block.shape
        && size == block.size
        && pattern == block.pattern;
  }

  @Override
  public int hashCode() {
    return 31 * shape.name().hashCode() + size;
  }

  public boolean isSparse() {
    return pattern != null;
  }

  /** A block, with the one-dimensional cones all named as the half-line that they are. */
  public static Block of(Shape shape, int size) {
    return new Block(size == 1 && shape != Shape.ZERO ? Shape.NONNEGATIVE : shape, size);
  }

  public int dimension() {
    if (pattern != null) {
      return pattern.entries();
    }
    return isMatrix() ? new PackedTriangle(size, shape.parts).dimension() : size;
  }

  public int rank() {
    return switch (shape) {
      case ZERO -> 0;
      case SECOND_ORDER, ROTATED -> 2;
      case NONNEGATIVE, PSD, HERMITIAN, QUATERNION, ALBERT, SPARSE_PSD -> size;
    };
  }

  public boolean isMatrix() {
    return shape.parts > 0;
  }

  /** The real multiplications in a product of two of this cone's matrices; zero for other cones. */
  public double cube() {
    return shape.parts * shape.parts * Math.pow(size, 3);
  }

  /** Whether each row stands alone, so that rows may be scaled, moved and removed one by one. */
  public boolean isLinear() {
    return shape == Shape.ZERO || shape == Shape.NONNEGATIVE;
  }

  /** The number of rows that lie in proper cones. */
  public static int coneDimension(List<Block> blocks) {
    int total = 0;
    for (Block block : blocks) {
      total += block.shape == Shape.ZERO ? 0 : block.dimension();
    }
    return total;
  }

  /** For each of so many unknowns, whether it is free, and its row an equation. */
  public static boolean[] free(List<Block> blocks, int size) {
    return marked(blocks, size, block -> block.shape == Shape.ZERO);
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
