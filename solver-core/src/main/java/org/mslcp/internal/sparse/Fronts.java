package org.mslcp.internal.sparse;

import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.Panel;

/**
 * The fronts' storage, by columns and for each side: the <em>panel</em> of the columns that a front
 * eliminates, and its update. Only the parts on and below the diagonal mean anything.
 */
final class Fronts {
  /** A panel of up to this many entries lies on the heap; 800 was as fast, 4000 slower. */
  private static final int LARGEST_HEAP_PANEL = 1200;

  /**
   * A native panel up to this wide keeps a copy of its triangle on the heap. There plain loops beat
   * dtrsv, by up to a tenth of a whole solve.
   */
  private static final int HEAP_TRIANGLE = 96;

  private static final long ON_HEAP = -1;

  final FrontTree tree;
  final int sides;
  final ThinUpdates[] thinUpdates;
  final NativeArray panels;
  final NativeArray updates;

  private final UpdateStacks stacks;
  private final long[] panelOffsets;
  private final double[][] heapPanels;

  Fronts(Structure structure, int sides, UpdateStacks stacks, NativeMemory memory) {
    this.sides = sides;
    this.stacks = stacks;
    tree = structure.tree;
    thinUpdates = new ThinUpdates[tree.fronts()];
    panelOffsets = new long[tree.fronts()];
    heapPanels = new double[sides * tree.fronts()][];
    long size = 0;
    for (int front = 0; front < tree.fronts(); front++) {
      thinUpdates[front] = new ThinUpdates(structure, front);
      int width = tree.width(front);
      int heapSize = hasHeapTriangle(front) ? width * width : 0;
      if (tree.panelSize(front) <= LARGEST_HEAP_PANEL && thinUpdates[front].batched.length == 0) {
        panelOffsets[front] = ON_HEAP;
        heapSize = (int) tree.panelSize(front);
      } else {
        panelOffsets[front] = size;
        size += sides * tree.panelSize(front);
      }
      for (int side = 0; side < sides; side++) {
        heapPanels[sides * front + side] = new double[heapSize];
      }
    }
    panels = memory.allocate(size);
    updates = memory.allocate(sides * stacks.size());
  }

  /** The side whose columns multiply this one's. */
  int other(int side) {
    return sides - 1 - side;
  }

  /** Whether a front's panel lies on the heap. */
  boolean isSmall(int front) {
    return panelOffsets[front] == ON_HEAP;
  }

  boolean hasHeapTriangle(int front) {
    return tree.width(front) <= HEAP_TRIANGLE;
  }

  /** Copies the triangle of a finished native panel to the heap, if it is kept there. */
  void copyTriangle(int front) {
    int width = tree.width(front);
    for (int side = 0; side < sides && hasHeapTriangle(front); side++) {
      for (int k = 0; k < width; k++) {
        long diagonal = panelOffset(front, side) + k * (tree.height(front) + 1L);
        panels.read(diagonal, heapPanel(front, side), k * (width + 1), width - k);
      }
    }
  }

  /** The whole panel of a small front, or else the square that holds its triangle. */
  double[] heapPanel(int front, int side) {
    return heapPanels[sides * front + side];
  }

  long panelOffset(int front, int side) {
    return panelOffsets[front] + side * tree.panelSize(front);
  }

  long updateOffset(int front, int side) {
    return side * stacks.size() + stacks.offset(front);
  }

  /** A block of a front that lies wholly in its native panel or wholly in its update. */
  Panel block(int front, int side, int row, int column, int rows, int columns) {
    int width = tree.width(front);
    int height = tree.height(front);
    if (column < width) {
      long offset = panelOffset(front, side) + (long) column * height + row;
      return new Panel(panels, offset, rows, columns, height);
    }
    int below = height - width;
    long offset = updateOffset(front, side) + (long) (column - width) * below + row - width;
    return new Panel(updates, offset, rows, columns, below);
  }
}
