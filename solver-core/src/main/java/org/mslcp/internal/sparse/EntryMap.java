package org.mslcp.internal.sparse;

import static org.mslcp.internal.ordering.Forests.NONE;

import java.util.Arrays;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.SparseMatrix;

/** Where the matrix's entries off the diagonal go in one side of the factor, by its columns. */
final class EntryMap {

  final int[] starts;

  /** The index among the matrix's values. */
  final int[] sources;

  /** The index among the thin entries or, in a front's column, the place of the row. */
  final int[] targets;

  private final Structure structure;
  private final SparseMatrix pattern;
  private final int side;
  private final boolean symmetric;

  EntryMap(Structure structure, SparseMatrix pattern, int side, boolean symmetric) {
    this.structure = structure;
    this.pattern = pattern;
    this.side = side;
    this.symmetric = symmetric;
    int size = pattern.columns();
    starts = new int[size + 1];
    for (int unknown = 0; unknown < size; unknown++) {
      Team.checkpoint(unknown);
      count(unknown);
    }
    for (int column = 0; column < size; column++) {
      starts[column + 1] += starts[column];
    }
    sources = new int[starts[size]];
    Team.checkpoint();
    targets = new int[starts[size]];
    int[] next = starts.clone();
    for (int unknown = 0; unknown < size; unknown++) {
      Team.checkpoint(unknown);
      collect(unknown, next);
    }
    int[] placeOf = new int[size];
    FrontTree tree = structure.tree;
    for (int column = 0; column < tree.thin; column++) {
      for (int k = structure.thinStarts[column]; k < structure.thinStarts[column + 1]; k++) {
        placeOf[structure.thinRows[k]] = k;
      }
      locate(column, column + 1, structure.thinRows, structure.thinStarts[column], placeOf);
    }
    for (int front = 0; front < tree.fronts(); front++) {
      Team.checkpoint(front);
      structure.locateRows(front, placeOf);
      locate(
          tree.firstColumn(front), tree.firstColumn(front + 1), structure.rows[front], 0, placeOf);
    }
  }

  /** For each column of the factor, the index of its diagonal among the values, or NONE. */
  static int[] diagonal(SparseMatrix pattern, int[] order) {
    int[] sources = new int[order.length];
    Arrays.fill(sources, NONE);
    for (int column = 0; column < order.length; column++) {
      int unknown = order[column];
      int at = pattern.seek(unknown, unknown);
      if (at < pattern.starts()[unknown + 1] && pattern.rowIndices()[at] == unknown) {
        sources[column] = at;
      }
    }
    return sources;
  }

  private boolean belongs(int row, int column) {
    return row != column && (symmetric || (row > column) == (side == 0));
  }

  private void count(int unknown) {
    int column = structure.columnOf[unknown];
    for (int k = pattern.starts()[unknown], end = pattern.starts()[unknown + 1]; k < end; k++) {
      int row = structure.columnOf[pattern.rowIndices()[k]];
      if (belongs(row, column)) {
        starts[Math.min(row, column) + 1]++;
      }
    }
  }

  private void collect(int unknown, int[] next) {
    int column = structure.columnOf[unknown];
    for (int k = pattern.starts()[unknown], end = pattern.starts()[unknown + 1]; k < end; k++) {
      int row = structure.columnOf[pattern.rowIndices()[k]];
      if (belongs(row, column)) {
        int at = next[Math.min(row, column)]++;
        sources[at] = k;
        targets[at] = Math.max(row, column);
      }
    }
  }

  /** Turns the rows of some columns into their places in {@code rows}, from {@code first} on. */
  private void locate(int from, int to, int[] rows, int first, int[] placeOf) {
    for (int k = starts[from]; k < starts[to]; k++) {
      int place = placeOf[targets[k]];
      if (place < first || place >= rows.length || rows[place] != targets[k]) {
        throw new IllegalArgumentException(
            "entry " + sources[k] + " lies outside the pattern that was analysed");
      }
      targets[k] = place;
    }
  }
}
