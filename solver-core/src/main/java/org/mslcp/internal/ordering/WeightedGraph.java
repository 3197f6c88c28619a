package org.mslcp.internal.ordering;

import java.util.Arrays;
import java.util.SplittableRandom;

/** One level of a multilevel hierarchy: weights count the vertices and edges merged into each. */
record WeightedGraph(Graph graph, int[] weights, int[] edgeWeights, int totalWeight) {
  private static final int NONE = -1;

  /**
   * Vertices are visited at random within windows this long, which keeps them in the cache. A full
   * shuffle gave no less fill.
   */
  private static final int SHUFFLE_WINDOW = 1024;

  static WeightedGraph unit(Graph graph) {
    int[] ones = new int[Math.max(graph.size(), graph.arcs())];
    Arrays.fill(ones, 1);
    return new WeightedGraph(graph, ones, ones, graph.size());
  }

  int size() {
    return graph.size();
  }

  /**
   * Merges pairs along heavy edges, up to a weight limit, and records in {@code coarseOf} where
   * each vertex went.
   */
  WeightedGraph coarsen(int weightLimit, SplittableRandom random, int[] coarseOf) {
    int[] mates = new int[size()];
    Arrays.fill(mates, NONE);
    for (int vertex : shuffled(random)) {
      if (mates[vertex] == NONE) {
        int mate = heaviestFreeNeighbour(vertex, mates, weightLimit - weights[vertex]);
        mates[vertex] = mate;
        mates[mate] = vertex;
      }
    }
    int count = 0;
    for (int vertex = 0; vertex < mates.length; vertex++) {
      coarseOf[vertex] = mates[vertex] < vertex ? coarseOf[mates[vertex]] : count++;
    }
    return contract(mates, coarseOf, count);
  }

  private int[] shuffled(SplittableRandom random) {
    int[] order = new int[size()];
    for (int k = 0; k < order.length; k++) {
      int span = k % SHUFFLE_WINDOW + 1;
      int other = k - (int) ((Integer.toUnsignedLong(random.nextInt()) * span) >>> 32);
      order[k] = order[other];
      order[other] = k;
    }
    return order;
  }

  /** Returns the vertex itself if no neighbour is free and light enough. */
  private int heaviestFreeNeighbour(int vertex, int[] mates, int room) {
    int[] neighbours = graph.neighbours();
    int best = vertex;
    int heaviest = 0;
    for (int k = graph.starts()[vertex], end = graph.starts()[vertex + 1]; k < end; k++) {
      int other = neighbours[k];
      if (edgeWeights[k] > heaviest && mates[other] == NONE && weights[other] <= room) {
        heaviest = edgeWeights[k];
        best = other;
      }
    }
    return best;
  }

  private WeightedGraph contract(int[] mates, int[] coarseOf, int count) {
    int room = graph.arcs() - 2 * (size() - count);
    int[] starts = new int[count + 1];
    WeightedGraph coarse =
        new WeightedGraph(
            new Graph(starts, new int[room]), new int[count], new int[room], totalWeight);
    int[] places = new int[count];
    Arrays.fill(places, NONE);
    for (int vertex = 0; vertex < mates.length; vertex++) {
      if (mates[vertex] >= vertex) {
        int end = transfer(vertex, coarseOf, coarse, places, starts[coarseOf[vertex]]);
        if (mates[vertex] != vertex) {
          end = transfer(mates[vertex], coarseOf, coarse, places, end);
        }
        starts[coarseOf[vertex] + 1] = end;
      }
    }
    return coarse;
  }

  /** Adds a vertex's edges to the list of its coarse vertex, and returns that list's new end. */
  private int transfer(int vertex, int[] coarseOf, WeightedGraph coarse, int[] places, int end) {
    int self = coarseOf[vertex];
    int first = coarse.graph.starts()[self];
    int[] neighbours = graph.neighbours();
    int[] coarseNeighbours = coarse.graph.neighbours();
    coarse.weights[self] += weights[vertex];
    for (int k = graph.starts()[vertex], last = graph.starts()[vertex + 1]; k < last; k++) {
      int other = coarseOf[neighbours[k]];
      if (other != self) {
        int place = places[other];
        if (place < first) {
          place = end++;
          places[other] = place;
          coarseNeighbours[place] = other;
        }
        coarse.edgeWeights[place] += edgeWeights[k];
      }
    }
    return end;
  }
}
