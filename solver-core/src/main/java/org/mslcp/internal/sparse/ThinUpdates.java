package org.mslcp.internal.sparse;

import java.util.Arrays;

/** How the thin columns under one front update it. */
final class ThinUpdates {
  /** A matrix product reads the whole front, which fewer columns than this do not repay. */
  private static final int LEAST_BATCHED_COLUMNS = 6;

  /** For each column that is dense enough for a matrix product, its first entry in the front. */
  final int[] batched;

  /** For each strip of the front, the first entry there of each other column that has one. */
  final int[][] scattered;

  ThinUpdates(Structure structure, int front) {
    FrontTree tree = structure.tree;
    int height = tree.height(front);
    int from = tree.firstThinColumns[front];
    int[] firsts = new int[tree.firstThinColumns[front + 1] - from];
    int[] dense = new int[firsts.length];
    int denseCount = 0;
    int count = 0;
    double batchCost = Costs.batchThin(height);
    for (int column = from; column < from + firsts.length; column++) {
      int first = structure.firstInFront(column);
      int inFront = structure.thinStarts[column + 1] - first;
      if (Costs.scatterThin(inFront) > batchCost) {
        dense[denseCount++] = first;
      } else if (inFront > 0) {
        firsts[count++] = first;
      }
    }
    while (denseCount > 0 && denseCount < LEAST_BATCHED_COLUMNS) {
      firsts[count++] = dense[--denseCount];
    }
    batched = Arrays.copyOf(dense, denseCount);
    scattered = byStrip(structure, Arrays.copyOf(firsts, count), height);
  }

  private static int[][] byStrip(Structure structure, int[] firsts, int height) {
    int width = FrontBuffers.stripWidth(height);
    if (width >= height) {
      return new int[][] {firsts};
    }
    int[][] lists = new int[(height + width - 1) / width][0];
    int[] counts = new int[lists.length];
    for (int first : firsts) {
      int end = structure.thinStarts[structure.thinColumns[first] + 1];
      for (int entry = first, last = -1; entry < end; entry++) {
        int strip = structure.thinPlaces[entry] / width;
        if (strip != last) {
          if (counts[strip] == lists[strip].length) {
            lists[strip] = Arrays.copyOf(lists[strip], 2 * counts[strip] + 8);
          }
          lists[strip][counts[strip]++] = entry;
          last = strip;
        }
      }
    }
    Arrays.setAll(lists, strip -> Arrays.copyOf(lists[strip], counts[strip]));
    return lists;
  }
}
