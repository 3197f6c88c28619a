package org.mslcp.internal.ordering;

import java.util.Arrays;
import org.mslcp.internal.blas.Team;

/** Chooses an elimination order for a graph whose first vertices may be bound to go first. */
public final class Ordering {
  /**
   * A vertex is dense above this many times √n neighbours, where updating its degree would take
   * quadratic time. Lower limits saved little time, and doubled the operations on Netlib's fit2p.
   */
  private static final double DENSE_DEGREE = 10;

  /**
   * Dissection leaves columns up to this count to minimum degree. On nine KKT and grid matrices, 8
   * gave 0.94 of METIS's operations and 3 gave 1.05, in a fifth more time.
   */
  private static final int PEELED_COUNT = 8;

  /**
   * Dissection takes about 400 ns for each arc. It saves about 30% of 25 factorisations, at 0.03 ns
   * an operation, so it breaks even near this ratio.
   */
  private static final double DISSECTION_FLOPS_PER_ARC = 2000;

  /** By the same measure, the 50 ms or so in which its code is still being compiled. */
  private static final double DISSECTION_START_FLOPS = 2e8;

  private final Graph graph;
  private final int leading;
  private final boolean[] dense;

  /** Prepares to order a graph, with vertices 0 to {@code leading - 1} eliminated first. */
  public Ordering(Graph graph, int leading) {
    if (leading < 0 || leading > graph.size()) {
      throw new IllegalArgumentException(
          "leading must lie between 0 and " + graph.size() + ", not " + leading);
    }
    this.graph = graph;
    this.leading = leading;
    dense = new boolean[graph.size()];
    double limit = DENSE_DEGREE * Math.sqrt(graph.size());
    for (int vertex = leading; vertex < dense.length; vertex++) {
      dense[vertex] = graph.degree(vertex) > limit;
    }
  }

  /** The order with fewer operations; dissection is tried only where it may repay its time. */
  public EliminationTree best(Team team) {
    EliminationTree greedy = minimumDegree();
    double affordableArcs = (greedy.flops() - DISSECTION_START_FLOPS) / DISSECTION_FLOPS_PER_ARC;
    if (affordableArcs < graph.size()) {
      return greedy;
    }
    int[] peeled = peel(greedy);
    QuotientGraph core = without(peeled);
    // A factor with fewer entries than the core has arcs holds little fill to save.
    if (Math.min(affordableArcs, (double) greedy.entries()) < core.cliqueArcs()) {
      return greedy;
    }
    EliminationTree dissected = dissect(peeled, core, team);
    return dissected.flops() < greedy.flops() ? dissected : greedy;
  }

  /** The order by approximate minimum degree. */
  public EliminationTree minimumDegree() {
    int[] first = new int[leading];
    Arrays.setAll(first, vertex -> vertex);
    QuotientGraph rest = without(first);
    int variables = rest.variables().length;
    return complete(first, rest, MinimumDegree.order(rest.graph(), variables, variables));
  }

  /** The order by nested dissection, whatever it costs. */
  public EliminationTree nestedDissection(Team team) {
    int[] peeled = peel(minimumDegree());
    return dissect(peeled, without(peeled), team);
  }

  private EliminationTree dissect(int[] peeled, QuotientGraph core, Team team) {
    return complete(peeled, core, NestedDissection.order(core.withCliques(), team));
  }

  /** The leading vertices, then the subtrees of very short columns, which no separator needs. */
  private int[] peel(EliminationTree tree) {
    int[] peeled = new int[graph.size()];
    Arrays.setAll(peeled, vertex -> vertex);
    int count = leading;
    boolean[] blocked = new boolean[graph.size()];
    for (int column = 0; column < blocked.length; column++) {
      int vertex = tree.order()[column];
      if (vertex < leading) {
        continue;
      }
      if (!blocked[column] && !dense[vertex] && tree.counts()[column] <= PEELED_COUNT) {
        peeled[count++] = vertex;
      } else if (tree.parents()[column] != Forests.NONE) {
        blocked[tree.parents()[column]] = true;
      }
    }
    return Arrays.copyOf(peeled, count);
  }

  private QuotientGraph without(int[] first) {
    boolean[] eliminated = new boolean[graph.size()];
    for (int vertex : first) {
      eliminated[vertex] = true;
    }
    return QuotientGraph.of(graph, eliminated, dense);
  }

  /** Joins the first vertices, the ordered rest and the dense ones, by rising degree. */
  private EliminationTree complete(int[] first, QuotientGraph rest, int[] restOrder) {
    int[] order = Arrays.copyOf(first, graph.size());
    int count = first.length;
    for (int variable : restOrder) {
      order[count++] = rest.variables()[variable];
    }
    long[] keys = new long[order.length - count];
    for (int vertex = leading, found = 0; found < keys.length; vertex++) {
      if (dense[vertex]) {
        keys[found++] = (long) graph.degree(vertex) << 32 | vertex;
      }
    }
    Arrays.sort(keys);
    for (long key : keys) {
      order[count++] = (int) key;
    }
    return EliminationTree.of(graph, order);
  }
}
