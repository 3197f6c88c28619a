package org.mslcp.internal.ordering;

/** Forests given by each node's parent. */
public final class Forests {
  /** The parent of a root. */
  public static final int NONE = -1;

  private Forests() {}

  /**
   * Each node's place in the postorder that keeps siblings in their order. Every parent must have a
   * higher number than its children.
   */
  public static int[] postorderPlaces(int[] parents) {
    int count = parents.length;
    int[] sizes = new int[count];
    for (int node = 0; node < count; node++) {
      sizes[node]++;
      if (parents[node] != NONE) {
        sizes[parents[node]] += sizes[node];
      }
    }
    int[] places = new int[count];
    int[] freeEnds = new int[count];
    int rootsEnd = count;
    for (int node = count - 1; node >= 0; node--) {
      int parent = parents[node];
      if (parent == NONE) {
        places[node] = rootsEnd - 1;
        rootsEnd -= sizes[node];
      } else {
        places[node] = freeEnds[parent] - 1;
        freeEnds[parent] -= sizes[node];
      }
      freeEnds[node] = places[node];
    }
    return places;
  }

  /** The same forest with each node moved to its place. */
  public static int[] renumbered(int[] parents, int[] places) {
    int[] moved = new int[parents.length];
    for (int node = 0; node < parents.length; node++) {
      moved[places[node]] = parents[node] == NONE ? NONE : places[parents[node]];
    }
    return moved;
  }

  /** The values with each moved to its place. */
  public static int[] moved(int[] values, int[] places) {
    int[] moved = new int[places.length];
    for (int k = 0; k < places.length; k++) {
      moved[places[k]] = values[k];
    }
    return moved;
  }

  /** The inverse of a permutation. */
  public static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int k = 0; k < permutation.length; k++) {
      inverse[permutation[k]] = k;
    }
    return inverse;
  }
}
