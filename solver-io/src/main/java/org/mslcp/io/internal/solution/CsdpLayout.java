package org.mslcp.io.internal.solution;

import java.util.List;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.io.internal.model.VectorArithmetic;

/**
 * What the reader and the writer of CSDP's solution files share. Such a file has CSDP's y, which is
 * the program's x, on its first line, and then lines of matrix, block, row, column and value.
 */
public final class CsdpLayout {
  /** The number of CSDP's Z, which is the program's Ax + b. */
  public static final int SLACK = 1;

  /** The number of CSDP's X, which holds the program's multipliers. */
  public static final int MULTIPLIERS = 2;

  private CsdpLayout() {}

  /** Receives each entry on or above a block's diagonal. Blocks, rows and columns count from 1. */
  @FunctionalInterface
  public interface EntryVisitor<E extends Exception> {
    void visit(int block, int row, int column, int coordinate) throws E;
  }

  /** Goes through the coordinates in their order. */
  public static <E extends Exception> void forEachEntry(List<Cone> cones, EntryVisitor<E> visitor)
      throws E {
    int coordinate = 0;
    for (int block = 1; block <= cones.size(); block++) {
      Cone cone = cones.get(block - 1);
      for (int row = 1; row <= cone.size(); row++) {
        int last = cone.kind() == Cone.Kind.PSD ? cone.size() : row;
        for (int column = row; column <= last; column++) {
          visitor.visit(block, row, column, coordinate++);
        }
      }
    }
  }

  /** Ax + b for a point, and Ax for a ray. */
  public static double[] slack(ConicProgram program, double[] x, boolean ray) {
    double[] offset = program.offset().multiply(new double[] {ray ? 0 : 1});
    return VectorArithmetic.image(program.matrix(), offset, x);
  }

  /** Turns coordinates into the matrices' entries, in place. */
  public static double[] unscale(List<Cone> cones, double[] vector) {
    forEachEntry(cones, (block, row, column, k) -> vector[k] /= Cone.scale(row, column));
    return vector;
  }
}
