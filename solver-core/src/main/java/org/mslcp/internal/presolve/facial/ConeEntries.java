package org.mslcp.internal.presolve.facial;

import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.presolve.SparseProgram;

/**
 * The rows of a program that its data touches, and the diagonals, each as an entry of its cone.
 * They are numbered afresh, so that a large sparse block costs little more than its data.
 */
final class ConeEntries {
  /** In place of indices: the row is an equation, or lies in a cone that stays whole. */
  static final int EQUATION = -1;

  static final int WHOLE_CONE = -2;

  final Layout layout;

  /** The program's row of each, ascending. */
  final int[] origins;

  /** The indices of each entry's row and column, of which the first is the larger. */
  final int[] major;

  final int[] minor;

  /** A, without stored zeros, and b. */
  final SparseMatrix a;

  final double[] b;

  /** A bit for each of the program's rows, and the number of bits before each word. */
  private final long[] touched;

  private final int[] ranks;

  ConeEntries(SparseProgram program) {
    layout = new Layout(program.blocks());
    SparseMatrix given = storesZeros(program.a()) ? program.a().withoutZeros() : program.a();
    touched = new long[given.rows() / Long.SIZE + 1];
    touch(given);
    touch(program.b());
    for (int index = 0; index < layout.owners.length; index++) {
      touch(layout.row(index, index));
    }
    ranks = new int[touched.length + 1];
    for (int word = 0; word < touched.length; word++) {
      ranks[word + 1] = ranks[word] + Long.bitCount(touched[word]);
    }
    origins = new int[ranks[touched.length]];
    for (int word = 0, next = 0; word < touched.length; word++) {
      for (long bits = touched[word]; bits != 0; bits &= bits - 1) {
        origins[next++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    major = new int[origins.length];
    minor = new int[origins.length];
    for (int number = 0, next = 0; number < layout.blocks.size(); number++) {
      next = locate(number, next);
    }
    int[] rows = new int[given.entries()];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = place(given.rowIndices()[k]);
    }
    a = new SparseMatrix(origins.length, given.columns(), given.starts(), rows, given.values());
    b = new double[origins.length];
    program.b().forEach((row, column, value) -> b[place(row)] = value);
  }

  private static boolean storesZeros(SparseMatrix matrix) {
    double[] values = matrix.values();
    int k = matrix.entries() - 1;
    while (k >= 0 && values[k] != 0) {
      k--;
    }
    return k >= 0;
  }

  private void touch(SparseMatrix matrix) {
    int[] rows = matrix.rowIndices();
    for (int k = matrix.entries() - 1; k >= 0; k--) {
      touch(rows[k]);
    }
  }

  private void touch(int row) {
    touched[row / Long.SIZE] |= 1L << row;
  }

  /** Finds the indices of a block's entries, which begin at a place; returns where they end. */
  private int locate(int number, int from) {
    Block block = layout.blocks.get(number);
    int first = layout.firstIndices[number];
    SparseMatrix pattern = block.pattern();
    PackedTriangle packing = new PackedTriangle(block.size(), Math.max(1, block.parts()));
    int k = from;
    for (int column = 0, start = 0;
        k < origins.length && origins[k] < layout.firstRows[number + 1];
        k++) {
      int within = origins[k] - layout.firstRows[number];
      if (Layout.isMatrix(block)) {
        // Each column begins with its diagonal entry, and all of those are here.
        if (within
            == (pattern == null ? packing.start(column + 1) : pattern.starts()[column + 1])) {
          column++;
          start = within;
        }
        minor[k] = first + column;
        major[k] =
            first
                + (pattern == null
                    ? column + packing.depth(within - start)
                    : pattern.rowIndices()[within]);
      } else {
        major[k] =
            switch (block.kind()) {
              case NONNEGATIVE -> first + within;
              case ZERO -> EQUATION;
              default -> WHOLE_CONE;
            };
        minor[k] = major[k];
      }
    }
    return k;
  }

  /** The entry that a row of the program is; -1 if the data does not touch it. */
  int place(int row) {
    long word = touched[row / Long.SIZE];
    return (word & 1L << row) == 0
        ? -1
        : ranks[row / Long.SIZE] + Long.bitCount(word & (1L << row) - 1);
  }

  boolean isDiagonal(int entry) {
    return major[entry] >= 0 && major[entry] == minor[entry];
  }

  /** Which of the reals of a complex or quaternion entry this is. */
  int part(int entry) {
    return origins[entry] - layout.row(major[entry], minor[entry]);
  }
}
