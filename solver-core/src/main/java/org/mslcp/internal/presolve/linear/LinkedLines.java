package org.mslcp.internal.presolve.linear;

import java.util.Arrays;

/** The rows, or the columns, of a changing matrix: doubly linked lists of entries, in no order. */
final class LinkedLines {
  /** Ends a list, and stands for a missing entry. */
  static final int NONE = -1;

  private final int[] first;
  private final int[] lengths;
  private int[] next;
  private int[] previous;
  private int[] owners;

  LinkedLines(int count, int capacity) {
    first = new int[count];
    Arrays.fill(first, NONE);
    lengths = new int[count];
    next = new int[capacity];
    previous = new int[capacity];
    owners = new int[capacity];
  }

  int count() {
    return first.length;
  }

  int first(int line) {
    return first[line];
  }

  int next(int entry) {
    return next[entry];
  }

  int length(int line) {
    return lengths[line];
  }

  /** The line that holds an entry. */
  int of(int entry) {
    return owners[entry];
  }

  void link(int entry, int line) {
    int head = first[line];
    owners[entry] = line;
    next[entry] = head;
    previous[entry] = NONE;
    if (head != NONE) {
      previous[head] = entry;
    }
    first[line] = entry;
    lengths[line]++;
  }

  /** Takes an entry off its line. It keeps its successor, so a walk along the line can go on. */
  void unlink(int entry) {
    int before = previous[entry];
    int after = next[entry];
    if (before == NONE) {
      first[owners[entry]] = after;
    } else {
      next[before] = after;
    }
    if (after != NONE) {
      previous[after] = before;
    }
    lengths[owners[entry]]--;
  }

  void grow(int capacity) {
    next = Arrays.copyOf(next, capacity);
    previous = Arrays.copyOf(previous, capacity);
    owners = Arrays.copyOf(owners, capacity);
  }
}
