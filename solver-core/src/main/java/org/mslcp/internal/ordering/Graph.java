package org.mslcp.internal.ordering;

import java.util.Arrays;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * An undirected graph without loops or repeated edges. The neighbours of vertex v are entries
 * {@code starts[v]} to {@code starts[v + 1] - 1}, in any order; the array may be longer than that.
 */
public record Graph(int[] starts, int[] neighbours) {
  /** The graph of A + A', for a square A. */
  public static Graph of(SparseMatrix pattern) {
    int size = pattern.columns();
    if (pattern.rows() != size) {
      throw new IllegalArgumentException(
          "the pattern must be square, not " + pattern.rows() + " x " + size);
    }
    int[] starts = new int[size + 1];
    boolean[] repeated = new boolean[pattern.entries()];
    int[] cursors = Arrays.copyOf(pattern.starts(), size);
    for (int column = 0; column < size; column++) {
      Team.checkpoint(column);
      countEdges(pattern, column, cursors, repeated, starts);
    }
    for (int vertex = 0; vertex < size; vertex++) {
      starts[vertex + 1] = Math.addExact(starts[vertex + 1], starts[vertex]);
    }
    int[] next = Arrays.copyOf(starts, size);
    int[] neighbours = new int[starts[size]];
    for (int column = 0; column < size; column++) {
      Team.checkpoint(column);
      addEdges(pattern, column, repeated, next, neighbours);
    }
    return new Graph(starts, neighbours);
  }

  /** Columns come in ascending order, so a cursor in each finds mirrored entries in linear time. */
  private static void countEdges(
      SparseMatrix pattern, int column, int[] cursors, boolean[] repeated, int[] counts) {
    int[] starts = pattern.starts();
    int[] rows = pattern.rowIndices();
    for (int k = starts[column]; k < starts[column + 1]; k++) {
      int row = rows[k];
      if (row < column) {
        while (cursors[row] < starts[row + 1] && rows[cursors[row]] < column) {
          cursors[row]++;
        }
        repeated[k] = cursors[row] < starts[row + 1] && rows[cursors[row]] == column;
      }
      if (row != column && !repeated[k]) {
        counts[row + 1]++;
        counts[column + 1]++;
      }
    }
  }

  private static void addEdges(
      SparseMatrix pattern, int column, boolean[] repeated, int[] next, int[] neighbours) {
    int[] rows = pattern.rowIndices();
    for (int k = pattern.starts()[column], end = pattern.starts()[column + 1]; k < end; k++) {
      int row = rows[k];
      if (row != column && !repeated[k]) {
        neighbours[next[row]++] = column;
        neighbours[next[column]++] = row;
      }
    }
  }

  /** The number of vertices. */
  public int size() {
    return starts.length - 1;
  }

  /** The sum of all degrees: twice the number of edges. */
  public int arcs() {
    return starts[size()];
  }

  /** A bound on the arcs among the first vertices, once each later one has become a clique. */
  public long arcsWithCliques(int variables) {
    long arcs = starts[variables];
    for (int element = variables; element < size(); element++) {
      arcs += degree(element) * (degree(element) - 2L);
    }
    return arcs;
  }

  int degree(int vertex) {
    return starts[vertex + 1] - starts[vertex];
  }

  /**
   * Lists in {@code queue}, from {@code from} on and breadth first, the unvisited vertices that can
   * be reached from an unvisited seed, marks them, and returns where the list ends.
   */
  int explore(int seed, boolean[] visited, int[] queue, int from) {
    int end = from;
    queue[end++] = seed;
    visited[seed] = true;
    for (int head = from; head < end; head++) {
      int vertex = queue[head];
      for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
        int other = neighbours[k];
        if (!visited[other]) {
          visited[other] = true;
          queue[end++] = other;
        }
      }
    }
    return end;
  }
}
