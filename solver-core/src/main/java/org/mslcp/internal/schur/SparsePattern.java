package org.mslcp.internal.schur;

import java.util.Arrays;
import java.util.List;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;

/** Unites a constant matrix, a diagonal, outer products, cliques and borders into one pattern. */
final class SparsePattern {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final SparseMatrix constant;
  private final boolean bothTriangles;
  private final SparseMatrix vectors;
  private final List<int[]> cliques;
  private final int order;

  /** For each unknown, the cliques and the borders that hold it. */
  private final SparseMatrix cliquesOf;

  private final SparseMatrix bordersOf;
  private final List<int[]> borders;
  private final int[] lastSeen;
  private int[] rows;
  private int size;

  SparsePattern(
      SparseMatrix constant,
      boolean bothTriangles,
      SparseMatrix vectors,
      List<int[]> borders,
      List<int[]> cliques,
      long expectedEntries) {
    this.constant = constant;
    this.bothTriangles = bothTriangles;
    this.vectors = vectors;
    this.borders = borders;
    this.cliques = cliques;
    order = constant.rows() + borders.size();
    cliquesOf = memberships(cliques);
    bordersOf = memberships(borders);
    lastSeen = new int[order];
    Arrays.fill(lastSeen, -1);
    rows = new int[(int) Math.min(LONGEST_ARRAY, expectedEntries)];
  }

  private SparseMatrix memberships(List<int[]> sets) {
    Triplets members = new Triplets(0);
    for (int set = 0; set < sets.size(); set++) {
      for (int unknown : sets.get(set)) {
        members.add(set, unknown, 1);
      }
    }
    return members.compress(sets.size(), constant.rows());
  }

  /**
   * The pattern, without values. Of the vectors that hold each unknown, it takes the outer products
   * of those with up to {@code longest} entries.
   */
  SparseMatrix build(int[] useStarts, int[] useVectors, int longest) {
    int[] starts = new int[order + 1];
    for (int column = 0; column < order; column++) {
      Team.checkpoint(column);
      include(column, column);
      if (column < constant.rows()) {
        for (int use = useStarts[column]; use < useStarts[column + 1]; use++) {
          if (vectors.entries(useVectors[use]) <= longest) {
            includeColumn(vectors, useVectors[use], column);
          }
        }
        includeSets(column);
      } else {
        includeAll(borders.get(column - constant.rows()), column);
      }
      Arrays.sort(rows, starts[column], size);
      starts[column + 1] = size;
    }
    return new SparseMatrix(
        order, order, starts, size < rows.length ? Arrays.copyOf(rows, size) : rows, new double[0]);
  }

  private void includeSets(int column) {
    for (int k = cliquesOf.starts()[column]; k < cliquesOf.starts()[column + 1]; k++) {
      includeAll(cliques.get(cliquesOf.rowIndices()[k]), column);
    }
    includeColumn(constant, column, column);
    for (int k = bordersOf.starts()[column]; k < bordersOf.starts()[column + 1]; k++) {
      include(constant.rows() + bordersOf.rowIndices()[k], column);
    }
  }

  private void includeAll(int[] set, int column) {
    for (int row : set) {
      include(row, column);
    }
  }

  private void includeColumn(SparseMatrix source, int which, int column) {
    for (int k = source.starts()[which]; k < source.starts()[which + 1]; k++) {
      include(source.rowIndices()[k], column);
    }
  }

  private void include(int row, int column) {
    if ((row >= column || bothTriangles) && lastSeen[row] != column) {
      lastSeen[row] = column;
      if (size == rows.length) {
        rows = Arrays.copyOf(rows, (int) Math.min(LONGEST_ARRAY, 2L * size));
      }
      rows[size++] = row;
    }
  }
}
