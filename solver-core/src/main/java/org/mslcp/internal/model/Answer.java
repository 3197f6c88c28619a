package org.mslcp.internal.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.Factor;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;

/**
 * A point or ray of a problem as it was given, in a form that does not depend on the method that
 * found it.
 *
 * @param u its coordinates, without those of the blocks that have a factor. A program's are its
 *     multipliers and then x
 * @param factors of the multipliers of some semidefinite blocks, by the blocks' numbers
 * @param face the steps that prove a face of a program's multipliers, if it holds only there
 */
public record Answer(
    double[] u, NavigableMap<Integer, Factor> factors, @Nullable SparseMatrix face) {
  public static Answer of(double[] u) {
    return new Answer(u, Collections.emptyNavigableMap(), null);
  }

  /** That of a model's point, whose array the factors of any sparse blocks share. */
  public static Answer of(AffineModel model, double[] point) {
    if (!model.hasSparseBlocks()) {
      return of(point);
    }
    DoubleStream.Builder others = DoubleStream.builder();
    int from = 0;
    for (Block block : model.blocks()) {
      Arrays.stream(point, from, from + (block.isSparse() ? 0 : block.dimension())).forEach(others);
      from += block.dimension();
    }
    Arrays.stream(point, from, model.size()).forEach(others);
    return new Answer(others.build().toArray(), Factors.of(model, point), null);
  }

  /** The point of a model whose sparse blocks are those with factors. */
  public double[] point(AffineModel restricted) {
    double[] point = new double[restricted.size()];
    int from = 0;
    int next = 0;
    for (Block block : restricted.blocks()) {
      int length = block.isSparse() ? 0 : block.dimension();
      System.arraycopy(u, next, point, from, length);
      next += length;
      from += block.dimension();
    }
    System.arraycopy(u, next, point, from, u.length - next);
    return Factors.point(restricted, point, factors);
  }

  /** All coordinates, with the factors multiplied out. Without factors it is u itself. */
  public double[] whole(List<Block> blocks) {
    if (factors.isEmpty()) {
      return u;
    }
    double[] rows = coordinates(blocks, 0, blocks.size());
    int factored = factors.keySet().stream().mapToInt(k -> blocks.get(k).dimension()).sum();
    int unknowns = u.length - (rows.length - factored);
    return unknowns == 0 ? rows : Vectors.join(rows, tail(unknowns));
  }

  /** A new array of the coordinates of the blocks from {@code first} up to {@code last}. */
  public double[] coordinates(List<Block> blocks, int first, int last) {
    double[] coordinates =
        new double[blocks.subList(first, last).stream().mapToInt(Block::dimension).sum()];
    for (int number = 0, next = 0, at = 0; number < last; number++) {
      Factor factor = factors.get(number);
      Block block = blocks.get(number);
      SparseMatrix pattern = block.pattern();
      if (number >= first) {
        if (factor == null) {
          System.arraycopy(u, next, coordinates, at, block.dimension());
        } else if (pattern == null) {
          factor.pack(coordinates, at);
        } else {
          factor.sample(pattern, coordinates, at);
        }
        at += block.dimension();
      }
      next += factor == null ? block.dimension() : 0;
    }
    return coordinates;
  }

  /** A copy of the last coordinates, such as a program's x. */
  public double[] tail(int length) {
    return Arrays.copyOfRange(u, u.length - length, u.length);
  }

  /** The same with other last coordinates. */
  public Answer withTail(double[] tail) {
    double[] changed = u.clone();
    System.arraycopy(tail, 0, changed, u.length - tail.length, tail.length);
    return new Answer(changed, factors, face);
  }

  public Answer onFace(@Nullable SparseMatrix steps) {
    return new Answer(u, factors, steps);
  }
}
