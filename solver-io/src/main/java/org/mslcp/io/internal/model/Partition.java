package org.mslcp.io.internal.model;

/** Consecutive blocks of coordinates. */
public final class Partition {
  private final IntList starts = new IntList();
  private int total;

  /** Appends a block, which is declared on the given line. */
  public void add(long length, long line) {
    SizeLimits.requireDimension(total + length, line);
    starts.add(total);
    total += (int) length;
  }

  public int start(int block) {
    return starts.get(block);
  }

  public int total() {
    return total;
  }

  /** The block that holds a coordinate. */
  public int blockOf(int coordinate) {
    int low = 0;
    int high = starts.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (starts.get(middle) <= coordinate) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
