package org.mslcp.internal.ordering;

import java.util.Arrays;

/** The member lists of a quotient graph's elements, in one pool that is compacted when full. */
final class Elements {
  /** The weight of each element's members; 0 once it has been absorbed. */
  final int[] weights;

  final int[] starts;
  final int[] ends;
  int[] members;

  private final int[] byAge;
  private int count;
  private int used;

  Elements(int nodes, int capacity) {
    weights = new int[nodes];
    starts = new int[nodes];
    ends = new int[nodes];
    byAge = new int[nodes];
    members = new int[capacity];
  }

  /** Begins an element of at most {@code room} members, and returns where they go. */
  int open(int element, int room) {
    if (members.length - used < room) {
      compact();
      // Keeping half the pool free makes compaction cost a constant for each member ever added.
      long wanted = 2L * used + room;
      if (members.length < wanted) {
        members = Arrays.copyOf(members, (int) Math.min(wanted, Integer.MAX_VALUE - 8));
      }
    }
    starts[element] = used;
    return used;
  }

  void close(int element, int end, int weight) {
    ends[element] = end;
    weights[element] = weight;
    byAge[count++] = element;
    used = end;
  }

  private void compact() {
    int kept = 0;
    used = 0;
    for (int k = 0; k < count; k++) {
      int element = byAge[k];
      if (weights[element] > 0) {
        int length = ends[element] - starts[element];
        System.arraycopy(members, starts[element], members, used, length);
        starts[element] = used;
        used += length;
        ends[element] = used;
        byAge[kept++] = element;
      }
    }
    count = kept;
  }
}
