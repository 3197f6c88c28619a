package org.mslcp.internal.ordering;

import org.mslcp.internal.blas.Team;

/**
 * Improves a vertex separator in the manner of Fiduccia and Mattheyses. A pass pushes it one way: a
 * vertex leaves for one side and pulls in its neighbours on the other, uphill too, and the best
 * state met is kept.
 */
final class SeparatorRefiner {
  /** The label of the separator; the two sides are 0 and 1. */
  static final byte SEPARATOR = 2;

  /** The most weight on one side. A limit of 0.6 cost a fifth more operations than 0.7 or 0.8. */
  private static final double LARGEST_SHARE = 0.75;

  /** A guard only: refinement ends when a pass in each direction has failed. */
  private static final int MOST_PASSES = 10;

  /** Moves without gain before a pass ends; 1000 gave 5% fewer operations than 300. */
  private static final int PATIENCE = 1000;

  /** Short separators give up sooner, after they have moved by about this many layers. */
  private static final int PATIENT_LAYERS = 3;

  /** The weight of an empty side: it keeps the cost finite, and worse than any true cut's. */
  private static final double EMPTY_SIDE = 1e-10;

  private final GainHeap heap;
  private final int[] sideWeights = new int[3];

  /** The separator, followed during a pass by the vertices pulled into it. */
  private final int[] members;

  private final int[] moves;
  private int memberCount;

  SeparatorRefiner(int capacity) {
    heap = new GainHeap(capacity);
    members = new int[capacity];
    moves = new int[capacity];
  }

  /** Relabels the vertices, and returns the cost of the result: lower is better. */
  double refine(WeightedGraph level, byte[] sides) {
    sideWeights[0] = 0;
    sideWeights[1] = 0;
    sideWeights[SEPARATOR] = 0;
    memberCount = 0;
    int[] weights = level.weights();
    for (int vertex = 0; vertex < sides.length; vertex++) {
      sideWeights[sides[vertex]] += weights[vertex];
      if (sides[vertex] == SEPARATOR) {
        members[memberCount++] = vertex;
      }
    }
    int target = sideWeights[0] < sideWeights[1] ? 0 : 1;
    for (int pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++) {
      Team.checkpoint();
      failures = push(level, sides, (byte) target) ? 0 : failures + 1;
      target = 1 - target;
    }
    return cost();
  }

  /** The separator's weight against the product of the sides', so that balance has its price. */
  private double cost() {
    double product = Math.max(sideWeights[0], EMPTY_SIDE) * Math.max(sideWeights[1], EMPTY_SIDE);
    return sideWeights[SEPARATOR] / product;
  }

  private boolean push(WeightedGraph level, byte[] sides, byte target) {
    int[] weights = level.weights();
    byte source = (byte) (1 - target);
    heap.clear();
    for (int k = 0; k < memberCount; k++) {
      heap.add(members[k], gain(level, sides, members[k], source));
    }
    double limit = LARGEST_SHARE * level.totalWeight();
    int patience = Math.min(PATIENT_LAYERS * memberCount, PATIENCE);
    double best = cost();
    int bestMoves = 0;
    int bestMembers = memberCount;
    int moveCount = 0;
    while (!heap.isEmpty() && moveCount - bestMoves <= patience) {
      int vertex = heap.poll();
      if (sideWeights[target] + weights[vertex] > limit) {
        break;
      }
      moves[moveCount++] = vertex;
      move(level, sides, vertex, target);
      if (cost() < best) {
        best = cost();
        bestMoves = moveCount;
        bestMembers = memberCount;
      }
    }
    while (moveCount > bestMoves) {
      relabel(weights, sides, moves[--moveCount], SEPARATOR);
    }
    while (memberCount > bestMembers) {
      relabel(weights, sides, members[--memberCount], source);
    }
    memberCount = 0;
    for (int k = 0; k < bestMembers; k++) {
      if (sides[members[k]] == SEPARATOR) {
        members[memberCount++] = members[k];
      }
    }
    return bestMoves > 0;
  }

  private static int gain(WeightedGraph level, byte[] sides, int vertex, byte source) {
    int[] starts = level.graph().starts();
    int[] neighbours = level.graph().neighbours();
    int[] weights = level.weights();
    int gain = weights[vertex];
    for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
      gain -= sides[neighbours[k]] == source ? weights[neighbours[k]] : 0;
    }
    return gain;
  }

  private void move(WeightedGraph level, byte[] sides, int vertex, byte target) {
    int[] starts = level.graph().starts();
    int[] neighbours = level.graph().neighbours();
    relabel(level.weights(), sides, vertex, target);
    for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
      if (sides[neighbours[k]] == 1 - target) {
        pull(level, sides, neighbours[k]);
      }
    }
  }

  private void pull(WeightedGraph level, byte[] sides, int vertex) {
    int[] starts = level.graph().starts();
    int[] neighbours = level.graph().neighbours();
    int[] weights = level.weights();
    byte source = sides[vertex];
    int gain = weights[vertex];
    for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
      int other = neighbours[k];
      if (sides[other] == source) {
        gain -= weights[other];
      } else if (sides[other] == SEPARATOR) {
        heap.raise(other, weights[vertex]);
      }
    }
    relabel(weights, sides, vertex, SEPARATOR);
    members[memberCount++] = vertex;
    heap.add(vertex, gain);
  }

  private void relabel(int[] weights, byte[] sides, int vertex, byte side) {
    sideWeights[sides[vertex]] -= weights[vertex];
    sideWeights[side] += weights[vertex];
    sides[vertex] = side;
  }
}
