package org.mslcp.io.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mslcp.Cone;

/**
 * The coordinates of a symmetric matrix: its lower triangle by columns, times √2 off the diagonal.
 */
public final class Packing {
  private static final double ROOT_TWO = Math.sqrt(2);

  private Packing() {}

  /** The coordinate of an entry, or of its mirror image, counting from 0. */
  public static int place(int order, int i, int j) {
    int column = Math.min(i, j);
    return column * order - column * (column + 1) / 2 + Math.max(i, j);
  }

  /** Where a column begins in a Hermitian matrix, whose entries below the diagonal take two. */
  public static int hermitianColumn(int order, int column) {
    return column * (2 * order - column);
  }

  /** What an entry is multiplied by to give its coordinate. */
  public static double scale(int i, int j) {
    return i == j ? 1 : ROOT_TWO;
  }

  /** A cone's part of a vector, with a matrix as its unscaled lower triangle. */
  public static double[] unscaled(Cone cone, double[] vector, int from) {
    double[] block = Arrays.copyOfRange(vector, from, from + cone.dimension());
    if (cone.kind() == Cone.Kind.PSD) {
      for (int j = 0, k = 0; j < cone.size(); j++) {
        for (int i = j; i < cone.size(); i++) {
          block[k++] /= scale(i, j);
        }
      }
    }
    return block;
  }

  /** The same for consecutive cones. */
  public static List<double[]> unscaled(List<Cone> cones, double[] vector, int from) {
    List<double[]> blocks = new ArrayList<>();
    int start = from;
    for (Cone cone : cones) {
      blocks.add(unscaled(cone, vector, start));
      start += cone.dimension();
    }
    return blocks;
  }

  /** The lengths of those blocks. */
  public static int[] lengths(List<Cone> cones) {
    return cones.stream().mapToInt(Cone::dimension).toArray();
  }

  /** The inverse: a vector of some leading scalars, and then the coordinates of unscaled blocks. */
  public static double[] scaled(double[] scalars, List<Cone> cones, List<double[]> blocks) {
    double[] vector = Arrays.copyOf(scalars, scalars.length + Arrays.stream(lengths(cones)).sum());
    for (int block = 0, start = scalars.length; block < cones.size(); block++) {
      Cone cone = cones.get(block);
      System.arraycopy(blocks.get(block), 0, vector, start, cone.dimension());
      for (int j = 0, k = start; cone.kind() == Cone.Kind.PSD && j < cone.size(); j++) {
        for (int i = j; i < cone.size(); i++) {
          vector[k++] *= scale(i, j);
        }
      }
      start += cone.dimension();
    }
    return vector;
  }
}
