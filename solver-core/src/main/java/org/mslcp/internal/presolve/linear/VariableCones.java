package org.mslcp.internal.presolve.linear;

import static org.mslcp.internal.presolve.linear.LinkedLines.NONE;

import java.util.Arrays;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;

/**
 * The cones of a program that lie directly on variables: each of their rows is one entry, on a
 * variable that no other such row has, plus a constant.
 */
final class VariableCones {
  private final ConicModel model;

  /**
   * For each row, its only entry and that entry's column; the entry is NONE if there is not one.
   */
  private final int[] soleEntries;

  private final int[] soleColumns;

  /** For each column, the row of the cone that lies on it, or NONE. */
  private final int[] coneRows;

  private final boolean[] equations;

  /** Rows of cones that are not linear: in all, and in variable cones. */
  private int curvedRows;

  private int curvedVariables;
  private int linearVariables;
  private int equationCount;
  private boolean semidefinite;
  private final int defined;

  VariableCones(ConicModel model) {
    this.model = model;
    soleEntries = new int[model.rows()];
    soleColumns = new int[model.rows()];
    coneRows = new int[model.unknowns()];
    equations = new boolean[model.rows()];
    Arrays.fill(coneRows, NONE);
    findSoleEntries();
    int from = 0;
    for (Block block : model.blocks()) {
      int to = from + block.dimension();
      if (!block.isLinear()) {
        curvedRows += to - from;
        curvedVariables += claim(from, to) ? to - from : 0;
        semidefinite |= block.isMatrix();
      } else if (block.kind() == Cone.Kind.ZERO) {
        Arrays.fill(equations, from, to, true);
        equationCount += to - from;
      }
      from = to;
    }
    defined = definedCoordinates();
    claimBounds();
  }

  private void findSoleEntries() {
    SparseMatrix a = model.a();
    boolean[] seen = new boolean[a.rows()];
    Arrays.fill(soleEntries, NONE);
    for (int column = 0; column < a.columns(); column++) {
      for (int k = a.starts()[column]; k < a.starts()[column + 1]; k++) {
        int row = a.rowIndices()[k];
        if (a.values()[k] != 0) {
          soleEntries[row] = seen[row] ? NONE : k;
          soleColumns[row] = column;
          seen[row] = true;
        }
      }
    }
  }

  /** Takes all the rows or none. The dual shifts each variable by its constant: no huge ones. */
  private boolean claim(int from, int to) {
    for (int row = from; row < to; row++) {
      if (soleEntries[row] == NONE
          || coneRows[soleColumns[row]] != NONE
          || !Cancellation.isModerate(model.offset()[row] / coefficient(row))) {
        for (int taken = from; taken < row; taken++) {
          coneRows[soleColumns[taken]] = NONE;
        }
        return false;
      }
      coneRows[soleColumns[row]] = row;
    }
    return true;
  }

  /** Takes one bound of each variable that is still free. */
  private void claimBounds() {
    int from = 0;
    for (Block block : model.blocks()) {
      for (int k = 0; block.kind() == Cone.Kind.NONNEGATIVE && k < block.size(); k++) {
        linearVariables += claim(from + k, from + k + 1) ? 1 : 0;
      }
      from += block.dimension();
    }
  }

  /**
   * Whether the dual suits the Newton system better. With matrix cones the order of the bordered
   * Schur matrix decides; otherwise, and in a tie, the number of coordinates in curved variable
   * cones does.
   */
  boolean favourDual() {
    int primalCoordinates = curvedVariables - defined;
    int dualCoordinates = curvedRows - primalCoordinates;
    long primalOrder = (long) model.unknowns() + equationCount - 2L * defined;
    long dualOrder = model.size() - 2L * (curvedVariables + linearVariables);
    if (semidefinite && primalOrder != dualOrder) {
      return primalCoordinates > 0 && dualOrder < primalOrder;
    }
    return dualCoordinates < primalCoordinates;
  }

  /**
   * Counts the coordinates that occur only in one equation of their own. Linear presolve makes
   * ordinary rows of them, whereas in the dual each would be a bare variable.
   */
  private int definedCoordinates() {
    SparseMatrix a = model.a();
    boolean[] used = new boolean[a.rows()];
    int count = 0;
    for (int column = 0; column < a.columns(); column++) {
      if (coneRows[column] != NONE && a.entries(column) == 2) {
        int first = a.starts()[column];
        int row = a.rowIndices()[a.rowIndices()[first] == coneRows[column] ? first + 1 : first];
        if (equations[row] && !used[row]) {
          used[row] = true;
          count++;
        }
      }
    }
    return count;
  }

  /** The column on which a row lies as part of a variable cone, or NONE. */
  int column(int row) {
    return coneRows[soleColumns[row]] == row ? soleColumns[row] : NONE;
  }

  /** The row of the cone that lies on a column, or NONE. */
  int row(int column) {
    return coneRows[column];
  }

  double coefficient(int row) {
    return model.a().values()[soleEntries[row]];
  }
}
