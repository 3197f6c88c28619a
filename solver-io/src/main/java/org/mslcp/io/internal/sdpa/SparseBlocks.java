package org.mslcp.io.internal.sdpa;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mslcp.Cone;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.model.IntList;
import org.mslcp.io.internal.model.SizeLimits;

/**
 * The entries of a file with a block too large for a dense cone. They wait here until all are
 * known, since the block's coordinates are only those that the file mentions.
 */
final class SparseBlocks {
  private final IntList matrices = new IntList();
  private final IntList blocks = new IntList();
  private final IntList rows = new IntList();
  private final IntList columns = new IntList();
  private final DoubleList values = new DoubleList();
  private final DoubleList lines = new DoubleList();

  /** Receives an entry, with its block and indices counted from 0. */
  interface Visitor {
    void visit(int matrix, int block, int i, int j, double value, long line);
  }

  void add(int matrix, int block, int i, int j, double value, long line) {
    matrices.add(matrix);
    blocks.add(block);
    rows.add(i);
    columns.add(j);
    values.add(value);
    lines.add((double) line);
  }

  /** The cone on a block's entries. */
  Cone cone(int block, int order, long line) {
    int[] own = IntStream.range(0, blocks.size()).filter(k -> blocks.get(k) == block).toArray();
    if (order > 2L * own.length) {
      throw new BadInput(
          line,
          "the block size "
              + order
              + " exceeds the limit of "
              + SizeLimits.ORDER
              + " for a block with fewer entries than half its order");
    }
    return Cone.sparsePsd(
        order,
        Arrays.stream(own).map(rows::get).toArray(),
        Arrays.stream(own).map(columns::get).toArray());
  }

  void forEach(Visitor visitor) {
    for (int k = 0; k < values.size(); k++) {
      visitor.visit(
          matrices.get(k),
          blocks.get(k),
          rows.get(k),
          columns.get(k),
          values.get(k),
          (long) lines.get(k));
    }
  }
}
