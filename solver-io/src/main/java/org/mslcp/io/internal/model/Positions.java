package org.mslcp.io.internal.model;

import java.util.Arrays;
import java.util.Optional;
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

  /** The lines of two entries at one position. */
  public record Repeat(long line, long earlier) {}

  /** Notes a position. Give first the index by which files are usually sorted. */
  public void add(int major, int minor, long line) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, SizeLimits.grown(size));
      lines = Arrays.copyOf(lines, keys.length);
    }
    keys[size] = ((long) major << 32) | minor;
    lines[size++] = line;
  }

  public void requireDistinct() {
    Optional<Repeat> repeat = firstRepeat();
    if (repeat.isPresent()) {
      throw new BadInput(
          repeat.get().line,
          "this entry repeats the position given on line " + repeat.get().earlier);
    }
  }

  /** The least position that is given twice. */
  public Optional<Repeat> firstRepeat() {
    long[] sorted = Arrays.copyOf(keys, size);
    Arrays.sort(sorted);
    for (int k = 1; k < size; k++) {
      if (sorted[k] == sorted[k - 1]) {
        return Optional.of(repeatOf(sorted[k]));
      }
    }
    return Optional.empty();
  }

  private Repeat repeatOf(long key) {
    long[] where =
        IntStream.range(0, size).filter(k -> keys[k] == key).mapToLong(k -> lines[k]).toArray();
    return new Repeat(where[1], where[0]);
  }
}
