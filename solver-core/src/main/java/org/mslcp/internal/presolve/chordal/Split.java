package org.mslcp.internal.presolve.chordal;

import java.util.List;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.Block;

/** Smaller blocks that stand for one PSD block. Rows count from the first of either side. */
interface Split {
  List<Block> blocks();

  /** The new row of a nonzero of b. */
  int placeOffset(int row);

  /** The new row of a nonzero of A. */
  default int placeEntry(int row, int unknown) {
    return placeOffset(row);
  }

  /** Adds the columns of any new unknowns, and returns their number. */
  default int addUnknowns(int firstRow, int firstUnknown, Triplets a) {
    return 0;
  }

  /** Writes the whole block's multiplier, given those of the smaller blocks, over zeros. */
  void restore(double[] parts, int from, double[] whole, int wholeFrom);
}
