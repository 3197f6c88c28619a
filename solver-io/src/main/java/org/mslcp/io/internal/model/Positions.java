package org.mslcp.io.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mslcp.io.internal.input.BadInput;

/**
 * Finds a position that a file gives twice. Sorting once at the end is far cheaper than a hash set,
 * since files are mostly in order already.
 */
public final class Positions {
  private long[] keys = new long[16];
  private long[] lines = new long[16];
  private int size;

  /** Notes a position. Give first the index by which files are usually sorted. */
  public void add(int major, int minor, long line) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, Limits.grown(size));
      lines = Arrays.copyOf(lines, keys.length);
    }
    keys[size] = ((long) major << 32) | minor;
    lines[size++] = line;
  }

  public void requireDistinct() {
    long[] sorted = Arrays.copyOf(keys, size);
    Arrays.sort(sorted);
    for (int k = 1; k < size; k++) {
      if (sorted[k] == sorted[k - 1]) {
        throw repeated(sorted[k]);
      }
    }
  }

  private BadInput repeated(long key) {
    long[] where =
        IntStream.range(0, size).filter(k -> keys[k] == key).mapToLong(k -> lines[k]).toArray();
    return new BadInput(where[1], "this entry repeats the position given on line " + where[0]);
  }
}
