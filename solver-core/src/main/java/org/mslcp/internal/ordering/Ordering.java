package org.mslcp.internal.ordering;

import java.util.Arrays;
import java.util.Optional;
import org.mslcp.internal.blas.Team;

/**
 * Chooses an elimination order for a graph whose first vertices may be bound to go first. Its last
 * vertices may be <em>elements</em>: each stands for the clique on its neighbours, which is what
 * its elimination would leave, and has no column in the factor.
 */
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

  /**
   * A graph to dissect is compact if it has at most this many times the arcs of the given one.
   * Peeling alone always leaves it so.
   */
  private static final int COMPACT_RATIO = 4;

  private final Graph graph;
  private final int variables;
  private final int leading;
  private final boolean[] dense;

  /** Prepares to order a graph, with vertices 0 to {@code leading - 1} eliminated first. */
  public Ordering(Graph graph, int leading) {
    this(graph, graph.size(), leading);
  }

  /** Likewise, where the vertices from {@code variables} on are elements. */
  public Ordering(Graph graph, int variables, int leading) {
    if (leading < 0 || leading > variables) {
      throw new IllegalArgumentException(
          "leading must lie between 0 and " + variables + ", not " + leading);
    }
    this.graph = graph;
    this.variables = variables;
    this.leading = leading;
    dense = new boolean[graph.size()];
    double limit = DENSE_DEGREE * Math.sqrt(variables);
    int[] degrees = degrees();
    for (int vertex = leading; vertex < variables; vertex++) {
      dense[vertex] = degrees[vertex] > limit;
    }
  }

  /** Elements may overlap, so only a variable's largest counts with its members. */
  private int[] degrees() {
    int[] degrees = new int[variables];
    for (int element = variables; element < graph.size(); element++) {
      for (int k = graph.starts()[element]; k < graph.starts()[element + 1]; k++) {
        int member = graph.neighbours()[k];
        degrees[member] = Math.max(degrees[member], graph.degree(element));
      }
    }
    for (int vertex = 0; vertex < variables; vertex++) {
      degrees[vertex] += graph.degree(vertex);
    }
    return degrees;
  }

  /** A nested dissection that has been prepared. It writes out the cliques of all elements. */
  public final class Dissection {
    private final EliminationTree greedy;
    private final int[] peeled;
    private final QuotientGraph core;

    private Dissection(EliminationTree greedy) {
      this.greedy = greedy;
      peeled = peel(greedy);
      core = without(peeled);
    }

    /** Whether it needs memory like the given graph's, rather than like the factor's. */
    public boolean isCompact() {
      return core.cliqueArcs() <= (long) COMPACT_RATIO * graph.arcs();
    }

    /** Its order or the greedy one, whichever takes fewer operations. */
    public EliminationTree best(Team team) {
      EliminationTree dissected = order(team);
      return dissected.flops() < greedy.flops() ? dissected : greedy;
    }

    private EliminationTree order(Team team) {
      return complete(peeled, core, NestedDissection.order(core.withCliques(), team));
    }
  }

  /** The dissection to try after the order by minimum degree, if it may repay its time. */
  public Optional<Dissection> dissection(EliminationTree greedy) {
    double affordableArcs = (greedy.flops() - DISSECTION_START_FLOPS) / DISSECTION_FLOPS_PER_ARC;
    if (affordableArcs < variables) {
      return Optional.empty();
    }
    // A factor with fewer entries than the core has arcs holds little fill to save.
    double mostArcs = Math.min(affordableArcs, (double) greedy.entries());
    return Optional.of(new Dissection(greedy)).filter(own -> own.core.cliqueArcs() <= mostArcs);
  }

  /** The order by approximate minimum degree. */
  public EliminationTree minimumDegree() {
    int[] first = new int[leading];
    Arrays.setAll(first, vertex -> vertex);
    QuotientGraph rest = without(first);
    int left = rest.variables().length;
    return complete(first, rest, MinimumDegree.order(rest.graph(), left, left));
  }

  /** The order by nested dissection, whatever it costs. */
  public EliminationTree nestedDissection(Team team) {
    return new Dissection(minimumDegree()).order(team);
  }

  /** The leading vertices, then the subtrees of very short columns, which no separator needs. */
  private int[] peel(EliminationTree tree) {
    int[] peeled = new int[variables];
    Arrays.setAll(peeled, vertex -> vertex);
    int count = leading;
    boolean[] blocked = new boolean[variables];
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
    Arrays.fill(eliminated, variables, graph.size(), true);
    for (int vertex : first) {
      eliminated[vertex] = true;
    }
    return QuotientGraph.of(graph, eliminated, dense);
  }

  /** Joins the elements, the first vertices, the ordered rest and the dense ones, by degree. */
  private EliminationTree complete(int[] first, QuotientGraph rest, int[] restOrder) {
    int[] order = new int[graph.size()];
    int count = 0;
    for (int element = variables; element < order.length; element++) {
      order[count++] = element;
    }
    for (int vertex : first) {
      order[count++] = vertex;
    }
    for (int variable : restOrder) {
      order[count++] = rest.variables()[variable];
    }
    long[] keys = new long[order.length - count];
    int[] degrees = degrees();
    for (int vertex = leading, found = 0; found < keys.length; vertex++) {
      if (dense[vertex]) {
        keys[found++] = (long) degrees[vertex] << 32 | vertex;
      }
    }
    Arrays.sort(keys);
    for (long key : keys) {
      order[count++] = (int) key;
    }
    return EliminationTree.of(graph, order).restrictedTo(variables);
  }
}
