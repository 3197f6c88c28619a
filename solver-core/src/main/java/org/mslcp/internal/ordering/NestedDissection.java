package org.mslcp.internal.ordering;

import static org.mslcp.internal.ordering.SeparatorRefiner.SEPARATOR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mslcp.internal.blas.Team;

/**
 * Nested dissection: a separator goes last, and the parts that it leaves are ordered in the same
 * way. A part's order depends on that part alone, so the number of threads does not change it.
 */
final class NestedDissection {
  /** Minimum degree orders parts up to this size; dissecting on to 60 gave the same fill. */
  private static final int LEAF_SIZE = 200;

  /** A side with less than this share of a part shows that it has no useful separator. */
  private static final double LOPSIDED_SHARE = 0.05;

  private final Graph whole;

  /** Each part owns a range of this array, and rearranges it. */
  private final int[] order;

  /** For each worker, one more than a vertex's number within the current part, or 0. */
  private final int[][] localNumbers;

  private record Part(int from, int to, boolean leaf) {
    static Part of(int from, int to) {
      return new Part(from, to, to - from <= LEAF_SIZE);
    }

    int size() {
      return to - from;
    }
  }

  private NestedDissection(Graph whole, int workers) {
    this.whole = whole;
    order = new int[whole.size()];
    Arrays.setAll(order, vertex -> vertex);
    localNumbers = new int[workers][whole.size()];
  }

  static int[] order(Graph graph, Team team) {
    NestedDissection dissection = new NestedDissection(graph, team.size());
    List<Part> parts = List.of(Part.of(0, graph.size()));
    while (!parts.isEmpty()) {
      parts = dissection.divideAll(parts, team);
    }
    return dissection.order;
  }

  private List<Part> divideAll(List<Part> parts, Team team) {
    List<Part> pieces = new ArrayList<>();
    team.forEach(
        parts.size(),
        (index, worker) -> {
          List<Part> own = divide(parts.get(index), localNumbers[worker]);
          synchronized (pieces) {
            pieces.addAll(own);
          }
        });
    return pieces;
  }

  private List<Part> divide(Part part, int[] numbers) {
    if (part.leaf()) {
      Graph graph = withHalo(part, numbers);
      rearrange(part, MinimumDegree.order(graph, part.size(), graph.size()));
      return List.of();
    }
    Graph graph = induced(part, numbers);
    boolean[] visited = new boolean[part.size()];
    int[] arrangement = new int[part.size()];
    int reached = graph.explore(0, visited, arrangement, 0);
    List<Part> pieces =
        reached == part.size()
            ? bisect(part, graph, arrangement)
            : components(part, graph, visited, arrangement, reached);
    rearrange(part, arrangement);
    return pieces;
  }

  private static List<Part> bisect(Part part, Graph graph, int[] arrangement) {
    byte[] sides = Bisection.sides(graph, 31L * part.from() + part.to());
    int[] ends = new int[SEPARATOR + 2];
    for (byte side : sides) {
      ends[side + 1]++;
    }
    int smaller = Math.min(ends[1], ends[2]);
    ends[2] += ends[1];
    for (int vertex = 0; vertex < sides.length; vertex++) {
      arrangement[ends[sides[vertex]]++] = vertex;
    }
    int from = part.from();
    return smaller < LOPSIDED_SHARE * part.size()
        ? List.of(new Part(from, part.to(), true))
        : List.of(Part.of(from, from + ends[0]), Part.of(from + ends[0], from + ends[1]));
  }

  /** Each connected component is a part; the first has been explored already. */
  private static List<Part> components(
      Part part, Graph graph, boolean[] visited, int[] arrangement, int reached) {
    List<Part> pieces = new ArrayList<>();
    pieces.add(Part.of(part.from(), part.from() + reached));
    for (int seed = 0; seed < part.size(); seed++) {
      if (!visited[seed]) {
        int end = graph.explore(seed, visited, arrangement, reached);
        if (end - reached > 1) {
          pieces.add(Part.of(part.from() + reached, part.from() + end));
        }
        reached = end;
      }
    }
    return pieces;
  }

  private void rearrange(Part part, int[] arrangement) {
    for (int k = 0; k < arrangement.length; k++) {
      arrangement[k] = order[part.from() + arrangement[k]];
    }
    System.arraycopy(arrangement, 0, order, part.from(), arrangement.length);
  }

  /** Numbers the part's vertices, and returns the sum of their degrees. */
  private int number(Part part, int[] numbers) {
    int arcs = 0;
    for (int k = 0; k < part.size(); k++) {
      numbers[order[part.from() + k]] = k + 1;
      arcs += whole.degree(order[part.from() + k]);
    }
    return arcs;
  }

  private static void forget(int[] vertices, int from, int to, int[] numbers) {
    for (int k = from; k < to; k++) {
      numbers[vertices[k]] = 0;
    }
  }

  private Graph induced(Part part, int[] numbers) {
    GraphBuilder builder = new GraphBuilder(part.size(), number(part, numbers));
    for (int k = part.from(); k < part.to(); k++) {
      addNumberedNeighbours(order[k], numbers, builder);
    }
    forget(order, part.from(), part.to(), numbers);
    return builder.build();
  }

  private void addNumberedNeighbours(int vertex, int[] numbers, GraphBuilder builder) {
    int[] neighbours = whole.neighbours();
    for (int k = whole.starts()[vertex], end = whole.starts()[vertex + 1]; k < end; k++) {
      if (numbers[neighbours[k]] != 0) {
        builder.add(numbers[neighbours[k]] - 1);
      }
    }
    builder.endVertex();
  }

  /** The part, then the separator vertices that it touches, without the edges among those. */
  private Graph withHalo(Part part, int[] numbers) {
    int size = part.size();
    int arcs = number(part, numbers);
    int[] halo = new int[arcs];
    int haloSize = 0;
    int[] starts = new int[size + arcs + 2];
    int[] neighbours = new int[2 * arcs];
    int at = 0;
    for (int local = 0; local < size; local++) {
      int vertex = order[part.from() + local];
      for (int k = whole.starts()[vertex]; k < whole.starts()[vertex + 1]; k++) {
        int other = whole.neighbours()[k];
        if (numbers[other] == 0) {
          halo[haloSize++] = other;
          numbers[other] = size + haloSize;
        }
        neighbours[at++] = numbers[other] - 1;
        if (numbers[other] > size) {
          starts[numbers[other]]++;
        }
      }
      starts[local + 1] = at;
    }
    forget(order, part.from(), part.to(), numbers);
    forget(halo, 0, haloSize, numbers);
    Graph graph = new Graph(Arrays.copyOf(starts, size + haloSize + 1), neighbours);
    mirrorIntoHalo(graph, size);
    return graph;
  }

  /** Fills the halo's lists, whose lengths stand in place of their ends. */
  private static void mirrorIntoHalo(Graph graph, int inner) {
    int[] starts = graph.starts();
    int[] neighbours = graph.neighbours();
    for (int vertex = inner; vertex < graph.size(); vertex++) {
      starts[vertex + 1] += starts[vertex];
    }
    int[] next = starts.clone();
    for (int vertex = 0; vertex < inner; vertex++) {
      for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
        if (neighbours[k] >= inner) {
          neighbours[next[neighbours[k]]++] = vertex;
        }
      }
    }
  }
}
