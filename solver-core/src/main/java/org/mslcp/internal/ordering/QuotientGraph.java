package org.mslcp.internal.ordering;

import java.util.Arrays;
import org.mslcp.internal.blas.Team;

/**
 * What is left of a graph after some vertices are eliminated. Each connected set of them becomes
 * one <em>element</em>, which stands for the clique on its neighbours.
 *
 * @param graph the remaining vertices, called variables, and after them the elements
 * @param variables the original vertex of each variable
 */
record QuotientGraph(Graph graph, int[] variables) {
  private static final int ABSENT = -1;

  /** Eliminates the first set of vertices, and deletes the rest of the second without any fill. */
  static QuotientGraph of(Graph whole, boolean[] eliminated, boolean[] deleted) {
    int size = whole.size();
    int[] nodeOf = new int[size];
    int[] members = new int[size];
    boolean[] visited = new boolean[size];
    int count = 0;
    for (int vertex = 0; vertex < size; vertex++) {
      visited[vertex] = !eliminated[vertex];
      nodeOf[vertex] = ABSENT;
      if (!eliminated[vertex] && !deleted[vertex]) {
        nodeOf[vertex] = count;
        members[count++] = vertex;
      }
    }
    if (count == size) {
      return new QuotientGraph(whole, members);
    }
    int[] variables = Arrays.copyOf(members, count);
    int nodes = count;
    for (int vertex = 0; vertex < size; vertex++) {
      if (!visited[vertex]) {
        for (int end = whole.explore(vertex, visited, members, count); count < end; count++) {
          nodeOf[members[count]] = nodes;
        }
        nodes++;
      }
    }
    GraphBuilder builder = new GraphBuilder(nodes, whole.arcs());
    int[] seenBy = new int[nodes];
    Arrays.fill(seenBy, ABSENT);
    for (int k = 0; k < count; k++) {
      Team.checkpoint(k);
      int node = nodeOf[members[k]];
      addNeighbours(whole, members[k], nodeOf, seenBy, builder);
      if (k + 1 == count || nodeOf[members[k + 1]] != node) {
        builder.endVertex();
      }
    }
    return new QuotientGraph(builder.build(), variables);
  }

  private static void addNeighbours(
      Graph whole, int vertex, int[] nodeOf, int[] seenBy, GraphBuilder builder) {
    int node = nodeOf[vertex];
    for (int k = whole.starts()[vertex], end = whole.starts()[vertex + 1]; k < end; k++) {
      int other = nodeOf[whole.neighbours()[k]];
      if (other != ABSENT && other != node && seenBy[other] != node) {
        seenBy[other] = node;
        builder.add(other);
      }
    }
  }

  /** An upper bound on the arcs of {@link #withCliques}, and the work to form it. */
  long cliqueArcs() {
    return graph.arcsWithCliques(variables.length);
  }

  /** The graph on the variables alone, with every element written out as a clique. */
  Graph withCliques() {
    if (variables.length == graph.size()) {
      return graph;
    }
    GraphBuilder builder = new GraphBuilder(variables.length, graph.arcs());
    int[] seenBy = new int[variables.length];
    Arrays.fill(seenBy, ABSENT);
    for (int variable = 0; variable < variables.length; variable++) {
      Team.checkpoint(variable);
      seenBy[variable] = variable;
      addReachable(variable, variable, seenBy, builder);
      builder.endVertex();
    }
    return builder.build();
  }

  private void addReachable(int variable, int node, int[] seenBy, GraphBuilder builder) {
    for (int k = graph.starts()[node], end = graph.starts()[node + 1]; k < end; k++) {
      int other = graph.neighbours()[k];
      if (other >= variables.length) {
        addReachable(variable, other, seenBy, builder);
      } else if (seenBy[other] != variable) {
        seenBy[other] = variable;
        builder.add(other);
      }
    }
  }
}
