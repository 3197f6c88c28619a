package org.mslcp.internal.ordering;

import static org.mslcp.internal.ordering.SeparatorRefiner.SEPARATOR;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.mslcp.internal.blas.Team;

/** Finds a small vertex separator on a coarsened graph, and refines it on the way back. */
final class Bisection {
  /** The size at which coarsening stops; 60 to 120 give the same fill. */
  private static final int COARSEST = 100;

  /** Separators grown on the coarsest graph. Six were no better, nor were repeated coarsenings. */
  private static final int SEEDS = 3;

  /** A matching that keeps more than this share of the vertices has stalled, as on a star. */
  private static final double STALLED_SHARE = 0.9;

  private final SplittableRandom random;
  private final SeparatorRefiner refiner;

  private record Cut(byte[] sides, double cost) {
    Cut orBetter(Cut other) {
      return other.cost < cost ? other : this;
    }
  }

  private Bisection(int size, long seed) {
    random = new SplittableRandom(seed);
    refiner = new SeparatorRefiner(size);
  }

  /** Labels each vertex of a connected graph 0, 1 or {@link SeparatorRefiner#SEPARATOR}. */
  static byte[] sides(Graph graph, long seed) {
    return new Bisection(graph.size(), seed).cut(WeightedGraph.unit(graph)).sides();
  }

  private Cut cut(WeightedGraph level) {
    if (level.size() <= COARSEST) {
      return bestGrown(level);
    }
    Team.checkpoint();
    int[] coarseOf = new int[level.size()];
    WeightedGraph coarse =
        level.coarsen(2 * (level.totalWeight() / COARSEST + 1), random, coarseOf);
    boolean stalled = coarse.size() > STALLED_SHARE * level.size();
    byte[] coarseSides = (stalled ? bestGrown(coarse) : cut(coarse)).sides();
    byte[] sides = new byte[level.size()];
    for (int vertex = 0; vertex < sides.length; vertex++) {
      sides[vertex] = coarseSides[coarseOf[vertex]];
    }
    return new Cut(sides, refiner.refine(level, sides));
  }

  private Cut bestGrown(WeightedGraph level) {
    Cut best = grown(level);
    for (int seed = 1; seed < SEEDS; seed++) {
      best = best.orBetter(grown(level));
    }
    return best;
  }

  /** Refinement grows a side greedily from a separator of one random vertex. */
  private Cut grown(WeightedGraph level) {
    byte[] sides = new byte[level.size()];
    Arrays.fill(sides, (byte) 1);
    sides[random.nextInt(sides.length)] = SEPARATOR;
    return new Cut(sides, refiner.refine(level, sides));
  }
}
