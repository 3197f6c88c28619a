package org.mslcp.internal.presolve.linear;

import java.util.Arrays;

/** The rows, or the columns, that have changed since they were last examined. */
final class Agenda {
  private final boolean[] listed;
  private final int[] items;
  private int size;

  Agenda(int count) {
    listed = new boolean[count];
    items = new int[count];
  }

  void add(int item) {
    if (!listed[item]) {
      listed[item] = true;
      items[size++] = item;
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** The items, which stay listed. */
  int[] peek() {
    return Arrays.copyOf(items, size);
  }

  /** The items, which leave the list. */
  int[] take() {
    int[] taken = peek();
    for (int item : taken) {
      listed[item] = false;
    }
    size = 0;
    return taken;
  }
}
