package org.mslcp.internal.ordering;

import static org.mslcp.internal.ordering.Forests.NONE;

import java.util.Arrays;
import org.mslcp.internal.blas.Team;

/**
 * The shape of the factor that an elimination order gives, with its columns in postorder.
 *
 * @param order the vertex that each column eliminates
 * @param parents the first row below the diagonal in each column, or {@link Forests#NONE}
 * @param counts the number of entries in each column, the diagonal included
 */
public record EliminationTree(int[] order, int[] parents, int[] counts) {
  /** Analyses an order, in time nearly linear in the size of the graph. */
  public static EliminationTree of(Graph graph, int[] order) {
    int size = order.length;
    int[] columnOf = Forests.inverse(order);
    int[] parents = new int[size];
    int[] shortcuts = new int[size];
    for (int column = 0; column < size; column++) {
      Team.checkpoint(column);
      adoptSubtrees(graph, order[column], columnOf, parents, shortcuts);
    }
    int[] places = Forests.postorderPlaces(parents);
    int[] postorder = Forests.moved(order, places);
    int[] postParents = Forests.renumbered(parents, places);
    return new EliminationTree(
        postorder, postParents, new Counter(graph, postorder, postParents).count());
  }

  /** Liu's step: a column becomes the parent of the roots above its earlier neighbours. */
  private static void adoptSubtrees(
      Graph graph, int vertex, int[] columnOf, int[] parents, int[] shortcuts) {
    int column = columnOf[vertex];
    parents[column] = NONE;
    shortcuts[column] = column;
    int[] neighbours = graph.neighbours();
    for (int k = graph.starts()[vertex], end = graph.starts()[vertex + 1]; k < end; k++) {
      int other = columnOf[neighbours[k]];
      if (other < column) {
        int root = find(shortcuts, other);
        if (root != column) {
          parents[root] = column;
          shortcuts[root] = column;
        }
      }
    }
  }

  /** The root of a node's set, halving the path on the way. */
  private static int find(int[] links, int node) {
    while (links[node] != node) {
      links[node] = links[links[node]];
      node = links[node];
    }
    return node;
  }

  /** The tree without the vertices from {@code size} on, which must be leaves. */
  EliminationTree restrictedTo(int size) {
    if (size == order.length) {
      return this;
    }
    EliminationTree kept = new EliminationTree(new int[size], new int[size], new int[size]);
    int[] places = new int[order.length];
    for (int column = order.length - 1, place = size; column >= 0; column--) {
      if (order[column] < size) {
        places[column] = --place;
        kept.order[place] = order[column];
        kept.parents[place] = parents[column] == NONE ? NONE : places[parents[column]];
        kept.counts[place] = counts[column];
      }
    }
    return kept;
  }

  /** The entries of L, with its diagonal. */
  public long entries() {
    long sum = 0;
    for (int count : counts) {
      sum += count;
    }
    return sum;
  }

  /** The operations of LDL': the sum of the squared counts, n³/3 for a dense matrix. */
  public double flops() {
    double sum = 0;
    for (int count : counts) {
      sum += (double) count * count;
    }
    return sum;
  }

  /**
   * Column counts after Gilbert, Ng and Peyton (1994). Row i of L is a subtree with root i. Putting
   * +1 on each of its leaves, and -1 where neighbouring leaves meet and above its root, makes the
   * sum over any column's descendants 1 if the row holds that column and 0 if not.
   */
  private static final class Counter {
    private final Graph graph;
    private final int[] order;
    private final int[] parents;
    private final int[] columnOf;
    private final int[] counts;
    private final int[] lastSeen;
    private final int[] links;

    Counter(Graph graph, int[] order, int[] parents) {
      this.graph = graph;
      this.order = order;
      this.parents = parents;
      columnOf = Forests.inverse(order);
      counts = new int[order.length];
      lastSeen = new int[order.length];
      links = new int[order.length];
      Arrays.fill(lastSeen, NONE);
      Arrays.setAll(links, column -> column);
    }

    int[] count() {
      for (int column = 0; column < order.length; column++) {
        Team.checkpoint(column);
        visit(column);
      }
      return counts;
    }

    /** An entry that is no leaf meets its predecessor at itself, so its two marks cancel. */
    private void visit(int column) {
      int[] neighbours = graph.neighbours();
      int vertex = order[column];
      int count = lastSeen[column] == NONE ? 1 : 0;
      for (int k = graph.starts()[vertex], end = graph.starts()[vertex + 1]; k < end; k++) {
        int row = columnOf[neighbours[k]];
        if (row > column) {
          count++;
          if (lastSeen[row] != NONE) {
            counts[find(links, lastSeen[row])]--;
          }
          lastSeen[row] = column;
        }
      }
      counts[column] += count;
      if (parents[column] != NONE) {
        counts[parents[column]] += counts[column] - 1;
        links[column] = parents[column];
      }
    }
  }
}
