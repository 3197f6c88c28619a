package org.mslcp.internal.model;

import java.util.List;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.Buffers;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * The changes of units that keep a product of cones. Each has a positive factor for every
 * <em>axis</em>, and multiplies a coordinate by the factors of its two axes.
 *
 * <p>A matrix cone has an axis for each row, which makes the change DXD. A rotated cone has two,
 * which makes it a Lorentz boost. A second-order cone has one, and so has every other coordinate. A
 * coordinate whose two axes are the same is called diagonal.
 */
public final class ConeUnits {
  private final int[] first;
  private final int[] second;
  private final int axes;
  private final Buffers buffers;

  /** Whether any coordinate has two different axes. */
  private final boolean coupled;

  /** The coordinates after the last block, up to {@code size}, stand alone. */
  public ConeUnits(List<Block> blocks, int size) {
    this(blocks, size, Buffers.FRESH);
  }

  /** Likewise, with the vectors that it returns taken from these buffers. */
  public ConeUnits(List<Block> blocks, int size, Buffers buffers) {
    this.buffers = buffers;
    first = new int[size];
    coupled = blocks.stream().anyMatch(block -> !block.isLinear() && axes(block) > 1);
    second = coupled ? new int[size] : first;
    int axis = 0;
    int at = 0;
    for (Block block : blocks) {
      SparseMatrix pattern = block.pattern();
      if (pattern != null) {
        for (int j = 0; j < block.size(); j++) {
          for (int k = pattern.starts()[j]; k < pattern.starts()[j + 1]; k++) {
            at = place(at, 1, axis + pattern.rowIndices()[k], axis + j);
          }
        }
      } else if (block.isMatrix()) {
        for (int j = 0; j < block.size(); j++) {
          at = place(at, 1, axis + j, axis + j);
          for (int i = j + 1; i < block.size(); i++) {
            at = place(at, block.parts(), axis + i, axis + j);
          }
        }
      } else if (block.kind() == Cone.Kind.SECOND_ORDER) {
        at = place(at, block.size(), axis, axis);
      } else {
        for (int k = 0; k < axes(block); k++) {
          at = place(at, 1, axis + k, axis + k);
        }
        at = place(at, block.size() - axes(block), axis, axis + 1);
      }
      axis += axes(block);
    }
    for (; at < size; axis++) {
      at = place(at, 1, axis, axis);
    }
    axes = axis;
  }

  private static int axes(Block block) {
    return switch (block.kind()) {
      case SECOND_ORDER -> 1;
      case ROTATED_SECOND_ORDER -> 2;
      default -> block.size();
    };
  }

  private int place(int from, int count, int one, int other) {
    for (int k = from; k < from + count; k++) {
      first[k] = one;
      second[k] = other;
    }
    return from + count;
  }

  public Buffers buffers() {
    return buffers;
  }

  public int axes() {
    return axes;
  }

  public int first(int coordinate) {
    return first[coordinate];
  }

  public int second(int coordinate) {
    return second[coordinate];
  }

  public boolean isDiagonal(int coordinate) {
    return first[coordinate] == second[coordinate];
  }

  /** What these factors multiply each coordinate by; 0 where either factor is. */
  public double[] spread(double[] factors) {
    double[] products = buffers.zeros(first.length);
    for (int k = 0; k < products.length; k++) {
      double product = factors[first[k]] * factors[second[k]];
      products[k] = Double.isNaN(product) ? 0 : product;
    }
    return products;
  }

  /** For each axis, the root of the largest magnitude among its diagonal coordinates. */
  public double[] ofDiagonal(double[] sizes) {
    double[] factors = buffers.zeros(axes);
    for (int k = 0; k < first.length; k++) {
      if (first[k] == second[k] && Math.abs(sizes[k]) > factors[first[k]]) {
        factors[first[k]] = Math.abs(sizes[k]);
      }
    }
    for (int axis = 0; axis < axes; axis++) {
      factors[axis] = Math.sqrt(factors[axis]);
    }
    return factors;
  }

  /**
   * Factors whose {@link #spread} is at least these magnitudes, and not much more. They follow any
   * change of units, unless two coupled axes both have a zero diagonal.
   */
  public double[] covering(double[] sizes) {
    double[] diagonal = ofDiagonal(sizes);
    if (!coupled) {
      return diagonal;
    }
    double[] factors = diagonal.clone();
    double[] excess = new double[axes];
    for (int k = 0; k < first.length; k++) {
      int i = first[k];
      int j = second[k];
      double size = Math.abs(sizes[k]);
      if (i == j || size <= diagonal[i] * diagonal[j]) {
        continue;
      }
      if (diagonal[i] > 0 && diagonal[j] > 0) {
        double ratio = size / (diagonal[i] * diagonal[j]);
        excess[i] = ratio > excess[i] ? ratio : excess[i];
        excess[j] = ratio > excess[j] ? ratio : excess[j];
      } else {
        raiseIfEmpty(i, size, diagonal[j], diagonal, factors);
        raiseIfEmpty(j, size, diagonal[i], diagonal, factors);
      }
    }
    for (int axis = 0; axis < axes; axis++) {
      factors[axis] *= Math.sqrt(Math.max(1, excess[axis]));
    }
    return factors;
  }

  /** What those factors multiply each coordinate by. */
  public double[] cover(double[] sizes) {
    if (axes == first.length && !coupled) {
      double[] magnitudes = buffers.zeros(axes);
      for (int k = 0; k < axes; k++) {
        magnitudes[k] = Math.abs(sizes[k]) > 0 ? Math.abs(sizes[k]) : 0;
      }
      return magnitudes;
    }
    return spread(covering(sizes));
  }

  private static void raiseIfEmpty(
      int axis, double size, double partner, double[] diagonal, double[] factors) {
    if (diagonal[axis] == 0) {
      factors[axis] = Math.max(factors[axis], partner > 0 ? size / partner : Math.sqrt(size));
    }
  }
}
