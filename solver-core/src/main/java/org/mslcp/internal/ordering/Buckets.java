package org.mslcp.internal.ordering;

import java.util.Arrays;

/** A priority queue for small whole scores. Among equals, the latest item leaves first. */
final class Buckets {
  private static final int NONE = -1;

  private final int items;

  /** Doubly linked lists; the head of the list for score s is the pseudo-item {@code items + s}. */
  private final int[] next;

  private final int[] previous;
  private int lowest;

  Buckets(int items, int largestScore) {
    this.items = items;
    next = new int[items + largestScore + 1];
    previous = new int[items];
    Arrays.fill(next, NONE);
  }

  void add(int item, int score) {
    int head = items + score;
    int first = next[head];
    next[item] = first;
    previous[item] = head;
    next[head] = item;
    if (first != NONE) {
      previous[first] = item;
    }
    lowest = Math.min(lowest, score);
  }

  void remove(int item) {
    int after = next[item];
    next[previous[item]] = after;
    if (after != NONE) {
      previous[after] = previous[item];
    }
  }

  /** An item of the lowest score; there must be one. */
  int first() {
    while (next[items + lowest] == NONE) {
      lowest++;
    }
    return next[items + lowest];
  }
}
