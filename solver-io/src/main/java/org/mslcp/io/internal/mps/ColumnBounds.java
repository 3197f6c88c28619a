package org.mslcp.io.internal.mps;

import java.util.BitSet;
import java.util.List;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.model.IntList;

/** The bounds on the columns, which start as [0, ∞). */
final class ColumnBounds {
  private final Names columns;
  private final DoubleList lower = new DoubleList();
  private final DoubleList upper = new DoubleList();
  private final BitSet lowerGiven = new BitSet();

  /** The line of each column's latest bound. */
  private final IntList lines = new IntList();

  ColumnBounds(Names columns) {
    this.columns = columns;
  }

  void addColumn() {
    lower.add(0);
    upper.add(Double.POSITIVE_INFINITY);
    lines.add(0);
  }

  void setLower(int column, double value, long line) {
    lower.set(column, value);
    lowerGiven.set(column);
    lines.set(column, (int) line);
  }

  void setUpper(int column, double value, long line) {
    upper.set(column, value);
    lines.set(column, (int) line);
  }

  double lower(int column) {
    return lower.get(column);
  }

  double upper(int column) {
    return upper.get(column);
  }

  /**
   * Settles what depends on all of a column's bounds. Crossed bounds are refused because a solution
   * has one multiplier for each column, which cannot certify them.
   */
  void finish(List<String> warnings) {
    boolean warned = false;
    for (int column = 0; column < lower.size(); column++) {
      if (upper(column) < 0 && !lowerGiven.get(column)) {
        lower.set(column, Double.NEGATIVE_INFINITY);
        if (!warned) {
          warnings.add(
              "line "
                  + lines.get(column)
                  + ": a negative upper bound with no lower bound,"
                  + " as on "
                  + name(column)
                  + ", makes the lower bound minus infinity");
          warned = true;
        }
      }
      if (lower(column) > upper(column)
          || lower(column) >= MpsModel.INFINITE
          || upper(column) <= -MpsModel.INFINITE) {
        throw new BadInput(
            lines.get(column),
            "the column "
                + name(column)
                + " is infeasible as written: no value lies between its bounds "
                + lower(column)
                + " and "
                + upper(column));
      }
    }
  }

  private String name(int column) {
    return BadInput.quote(columns.get(column));
  }
}
