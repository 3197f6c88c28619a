package org.mslcp.internal.sparse;

import static org.mslcp.internal.ordering.Forests.NONE;

import java.util.Arrays;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.ordering.Forests;
import org.mslcp.internal.ordering.Graph;
import org.mslcp.internal.ordering.Ordering;

/** The row indices of a factor, ascending, and the places of those rows in the fronts above. */
final class Structure {
  final FrontTree tree;

  /** The column of each unknown. */
  final int[] columnOf;

  /** The thin columns below their diagonals, compressed. */
  final int[] thinStarts;

  final int[] thinRows;

  /** The column of each thin entry. */
  final int[] thinColumns;

  /** For a thin entry whose row is not thin, that row's place in the front above. */
  final int[] thinPlaces;

  /** The rows of each front, its own columns first. */
  final int[][] rows;

  /** For each row of a front's update, its place in the parent. */
  final int[][] places;

  /** The vertices of the graph beyond the tree's are elements, as in {@link Ordering}. */
  Structure(Graph graph, FrontTree tree) {
    this.tree = tree;
    columnOf = Forests.inverse(tree.order);
    thinStarts = new int[tree.thin + 1];
    for (int column = 0; column < tree.thin; column++) {
      thinStarts[column + 1] = Math.addExact(thinStarts[column], tree.thinCounts[column] - 1);
    }
    thinRows = new int[thinStarts[tree.thin]];
    thinColumns = new int[thinRows.length];
    thinPlaces = new int[thinRows.length];
    rows = new int[tree.fronts()][];
    places = new int[tree.fronts()][];
    RowWalk walk = new RowWalk(graph);
    for (int row = 0; row < columnOf.length; row++) {
      Team.checkpoint(row);
      walk.spread(row);
    }
    int[] placeOf = new int[columnOf.length];
    for (int front = 0; front < tree.fronts(); front++) {
      locateChildren(front, placeOf);
    }
  }

  /** Writes, for each row of a front, its place there. */
  void locateRows(int front, int[] placeOf) {
    int[] own = rows[front];
    for (int k = 0; k < own.length; k++) {
      placeOf[own[k]] = k;
    }
  }

  /** The first entry of a thin column whose row is not thin, or the column's end. */
  int firstInFront(int column) {
    int entry = thinStarts[column];
    while (entry < thinStarts[column + 1] && thinRows[entry] < tree.thin) {
      entry++;
    }
    return entry;
  }

  private void locateChildren(int front, int[] placeOf) {
    locateRows(front, placeOf);
    int end = thinStarts[tree.firstThinColumns[front + 1]];
    for (int entry = thinStarts[tree.firstThinColumns[front]]; entry < end; entry++) {
      thinPlaces[entry] = placeOf[thinRows[entry]];
    }
    for (int child = tree.firstChild(front); child != NONE; child = tree.nextSibling(child)) {
      int[] own = Arrays.copyOfRange(rows[child], tree.width(child), tree.height(child));
      for (int k = 0; k < own.length; k++) {
        own[k] = placeOf[own[k]];
      }
      places[child] = own;
    }
  }

  /**
   * Adds each row to the columns on the paths up from its entries; so the lists need no sorting.
   */
  private final class RowWalk {
    private final Graph graph;

    /** The column of each unknown, and for each element the first among its members'. */
    private final int[] firstColumns;

    private final int[] frontOf = new int[columnOf.length];
    private final int[] thinEnds = thinStarts.clone();
    private final int[] frontEnds = new int[tree.fronts()];

    /** The nearest front above that is no accumulator. */
    private final int[] ancestors = new int[tree.fronts()];

    private final int[] lastRows = new int[tree.thin + tree.fronts()];

    RowWalk(Graph graph) {
      this.graph = graph;
      firstColumns = Arrays.copyOf(columnOf, graph.size());
      for (int element = columnOf.length; element < graph.size(); element++) {
        int first = columnOf.length;
        for (int k = graph.starts()[element]; k < graph.starts()[element + 1]; k++) {
          first = Math.min(first, columnOf[graph.neighbours()[k]]);
        }
        firstColumns[element] = first;
      }
      for (int front = tree.fronts() - 1; front >= 0; front--) {
        int parent = tree.parent(front);
        ancestors[front] = parent != NONE && tree.width(parent) == 0 ? ancestors[parent] : parent;
        rows[front] = tree.width(front) == 0 ? rows[parent] : new int[tree.height(front)];
        Arrays.fill(frontOf, tree.firstColumn(front), tree.firstColumn(front + 1), front);
      }
    }

    void spread(int row) {
      if (row < tree.thin) {
        lastRows[row] = row;
      } else {
        addToFront(frontOf[row], row);
      }
      int vertex = tree.order[row];
      int[] neighbours = graph.neighbours();
      for (int k = graph.starts()[vertex], end = graph.starts()[vertex + 1]; k < end; k++) {
        int column = firstColumns[neighbours[k]];
        if (column < row) {
          climb(column, row);
        }
      }
    }

    private void climb(int column, int row) {
      for (; column < tree.thin; column = tree.thinParents[column]) {
        if (lastRows[column] == row) {
          return;
        }
        lastRows[column] = row;
        thinColumns[thinEnds[column]] = column;
        thinRows[thinEnds[column]++] = row;
      }
      for (int front = frontOf[column]; lastRows[tree.thin + front] != row; ) {
        addToFront(front, row);
        front = ancestors[front];
      }
    }

    private void addToFront(int front, int row) {
      lastRows[tree.thin + front] = row;
      rows[front][frontEnds[front]++] = row;
    }
  }
}
