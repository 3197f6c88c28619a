package org.mslcp.internal.sparse;

import static org.mslcp.internal.ordering.Forests.NONE;

/**
 * Where each front's update lies while it waits for its parent. Every lane, and the top, has two
 * stacks, for even and odd depths: a front is built on one while its children lie on the other, so
 * nothing is ever moved.
 */
final class UpdateStacks {
  private final FrontTree tree;
  private final long[] offsets;
  private final boolean[] odd;
  private long size;

  UpdateStacks(FrontTree tree, Schedule schedule) {
    this.tree = tree;
    offsets = new long[tree.fronts()];
    odd = new boolean[tree.fronts()];
    for (int front = tree.fronts() - 1; front >= 0; front--) {
      odd[front] = tree.parent(front) != NONE && !odd[tree.parent(front)];
    }
    for (Schedule.Lane lane : schedule.lanes) {
      place(lane.fronts());
    }
    place(schedule.top);
  }

  /** The two stacks grow toward each other, from the ends of one region. */
  private void place(int[] fronts) {
    long[] depths = new long[2];
    long[] childrenSizes = new long[tree.fronts()];
    long peak = 0;
    for (int front : fronts) {
      int stack = odd[front] ? 1 : 0;
      offsets[front] = depths[stack];
      depths[stack] += tree.updateSize(front);
      peak = Math.max(peak, depths[0] + depths[1]);
      depths[1 - stack] -= childrenSizes[front];
      if (tree.parent(front) != NONE) {
        childrenSizes[tree.parent(front)] += tree.updateSize(front);
      }
    }
    for (int front : fronts) {
      offsets[front] =
          size + (odd[front] ? peak - offsets[front] - tree.updateSize(front) : offsets[front]);
    }
    size += peak;
  }

  long offset(int front) {
    return offsets[front];
  }

  /** The doubles that all the stacks take, for one side. */
  long size() {
    return size;
  }
}
