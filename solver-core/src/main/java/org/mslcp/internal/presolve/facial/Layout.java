package org.mslcp.internal.presolve.facial;

import java.util.Arrays;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Block;

/**
 * Numbers the <em>indices</em> of a product of cones: the rows of the orthants, and the rows and
 * columns of the matrices. A face keeps some of them. Other cones have none, and stay whole.
 */
final class Layout {
  /**
   * The sign of the product of two of the units 1, i, j and k. The bits in which their numbers
   * differ give the product's unit.
   */
  private static final int[][] SIGNS = {
    {1, 1, 1, 1}, {1, -1, 1, -1}, {1, -1, -1, 1}, {1, 1, -1, -1}
  };

  final List<Block> blocks;

  /** For each block, and then for the end. */
  final int[] firstRows;

  final int[] firstIndices;

  /** The block of each index. */
  final int[] owners;

  Layout(List<Block> blocks) {
    this.blocks = blocks;
    firstRows = new int[blocks.size() + 1];
    firstIndices = new int[blocks.size() + 1];
    for (int k = 0; k < blocks.size(); k++) {
      Block block = blocks.get(k);
      boolean shrinks = isMatrix(block) || block.kind() == Cone.Kind.NONNEGATIVE;
      firstRows[k + 1] = firstRows[k] + block.dimension();
      firstIndices[k + 1] = firstIndices[k] + (shrinks ? block.size() : 0);
    }
    owners = new int[firstIndices[blocks.size()]];
    for (int k = 0; k < blocks.size(); k++) {
      Arrays.fill(owners, firstIndices[k], firstIndices[k + 1], k);
    }
  }

  /** Whether a block's principal submatrices are cones of its own kind. */
  static boolean isMatrix(Block block) {
    return block.isMatrix() && block.kind() != Cone.Kind.ALBERT;
  }

  Block blockOf(int index) {
    return blocks.get(owners[index]);
  }

  /** The rows that an index has in the real form of its matrix: 1, 2 or 4. */
  int parts(int index) {
    return Math.max(1, blockOf(index).parts());
  }

  /** The first row of the entry (i, j) of one block, with i ≥ j; -1 if that has no coordinate. */
  int row(int i, int j) {
    int number = owners[i];
    Block block = blocks.get(number);
    int row = i - firstIndices[number];
    int column = j - firstIndices[number];
    SparseMatrix pattern = block.pattern();
    if (pattern != null) {
      return pattern.get(row, column) == 0 ? -1 : firstRows[number] + pattern.seek(row, column);
    }
    if (block.isLinear()) {
      return i == j ? firstRows[number] + row : -1;
    }
    return firstRows[number] + new PackedTriangle(block.size(), parts(i)).position(row, column);
  }

  /**
   * The real form of a complex or quaternion matrix has the same eigenvalues. A coordinate below
   * the diagonal, times this, is its entry in row {@code part ^ column} and this column of its
   * square.
   */
  static double realForm(int part, int column) {
    return SIGNS[part][column] * PackedTriangle.HALF_ROOT2;
  }
}
