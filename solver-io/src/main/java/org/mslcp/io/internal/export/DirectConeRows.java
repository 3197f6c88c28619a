package org.mslcp.io.internal.export;

import java.util.Arrays;
import java.util.BitSet;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;

/**
 * Finds the rows that only place an unknown in a cone. A program's unknowns are free, but CBF and
 * SeDuMi have unknowns in cones, and other solvers are far quicker on those.
 */
final class DirectConeRows {
  static final int FREE = -1;

  private final int[] rowOfColumn;
  private final BitSet restating = new BitSet();

  DirectConeRows(ConicProgram program, RowPlaces rows) {
    rowOfColumn = new int[program.matrix().columns()];
    Arrays.fill(rowOfColumn, FREE);
    BitSet candidates = ExportPreparation.singletonRows(program.matrix());
    ExportPreparation.forEachNonzero(
        program.offset(), (row, column, value) -> candidates.clear(row));
    int[] columnsInBlock = new int[program.cones().size()];
    ExportPreparation.forEachNonzero(
        program.matrix(),
        (row, column, value) -> {
          if (value == 1
              && candidates.get(row)
              && rows.place(row).cone().kind() != Cone.Kind.ZERO) {
            // The readers put the unknowns' own cones last, so a later row wins.
            rowOfColumn[column] = row;
          }
        });
    Arrays.stream(rowOfColumn)
        .filter(row -> row != FREE)
        .forEach(row -> columnsInBlock[rows.blockOf(row)]++);
    for (int column = 0; column < rowOfColumn.length; column++) {
      if (rowOfColumn[column] != FREE) {
        RowPlaces.Place place = rows.place(rowOfColumn[column]);
        if (place.cone().kind() == Cone.Kind.NONNEGATIVE
            || columnsInBlock[place.block()] == place.cone().dimension()) {
          restating.set(rowOfColumn[column]);
        } else {
          rowOfColumn[column] = FREE;
        }
      }
    }
  }

  /** The row that equals an unknown, or {@link #FREE}. */
  int rowOf(int column) {
    return rowOfColumn[column];
  }

  /** Whether a row equals an unknown. Outside the orthant, all of a cone's rows do or none. */
  boolean restates(int row) {
    return restating.get(row);
  }
}
