package org.mslcp.internal.ordering;

import java.util.Arrays;

/** Collects a graph one vertex after another. The caller supplies both directions of each edge. */
final class GraphBuilder {
  private int[] starts;
  private int[] neighbours;
  private int vertices;
  private int arcs;

  GraphBuilder(int expectedVertices, int expectedArcs) {
    starts = new int[expectedVertices + 1];
    neighbours = new int[expectedArcs];
  }

  /** Adds a neighbour to the current vertex. */
  void add(int neighbour) {
    if (arcs == neighbours.length) {
      neighbours = grown(neighbours);
    }
    neighbours[arcs++] = neighbour;
  }

  /** Moves on to the next vertex. */
  void endVertex() {
    if (++vertices == starts.length) {
      starts = grown(starts);
    }
    starts[vertices] = arcs;
  }

  Graph build() {
    return new Graph(
        starts.length == vertices + 1 ? starts : Arrays.copyOf(starts, vertices + 1), neighbours);
  }

  private static int[] grown(int[] array) {
    return Arrays.copyOf(array, Math.addExact(array.length, array.length / 2 + 16));
  }
}
