package org.mslcp.io.internal.mps;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mslcp.Cone;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.model.Entries;

/**
 * Turns expressions with a lower and an upper limit into a program's rows: first the equations,
 * then each finite lower limit, then each finite upper limit, negated.
 */
final class LimitRows {
  private static final int NONE = -1;

  private final int[] lowerRows;
  private final int[] upperRows;
  private final DoubleList offset = new DoubleList();
  private final int equations;

  LimitRows(double[] lower, double[] upper) {
    lowerRows = new int[lower.length];
    upperRows = new int[lower.length];
    for (int k = 0; k < lower.length; k++) {
      boolean equation = lower[k] == upper[k] && Math.abs(lower[k]) < MpsModel.INFINITE;
      lowerRows[k] = equation ? addRow(-lower[k]) : NONE;
    }
    equations = offset.size();
    for (int k = 0; k < lower.length; k++) {
      if (lower[k] != upper[k] && lower[k] > -MpsModel.INFINITE) {
        lowerRows[k] = addRow(-lower[k]);
      }
    }
    for (int k = 0; k < lower.length; k++) {
      upperRows[k] = lower[k] != upper[k] && upper[k] < MpsModel.INFINITE ? addRow(upper[k]) : NONE;
    }
  }

  private int addRow(double constant) {
    offset.add(constant);
    return offset.size() - 1;
  }

  int count() {
    return offset.size();
  }

  double[] offset() {
    return offset.toArray();
  }

  List<Cone> cones() {
    return Stream.of(Cone.zero(equations), Cone.nonnegative(count() - equations))
        .filter(cone -> cone.size() > 0)
        .toList();
  }

  /** Adds an expression's coefficient to each of its rows. */
  void add(Entries matrix, int expression, int column, double value) {
    if (lowerRows[expression] != NONE) {
      matrix.add(lowerRows[expression], column, value);
    }
    if (upperRows[expression] != NONE) {
      matrix.add(upperRows[expression], column, -value);
    }
  }

  /** Positive where the lower limit binds, and negative where the upper one does. */
  double multiplier(int expression, double[] z) {
    return (lowerRows[expression] == NONE ? 0 : z[lowerRows[expression]])
        - (upperRows[expression] == NONE ? 0 : z[upperRows[expression]]);
  }

  /** The inverse. A sign that suits no limit of the expression leaves a negative entry in z. */
  void setMultiplier(int expression, double value, double[] z) {
    int lower = lowerRows[expression];
    int upper = upperRows[expression];
    if (lower != NONE && (value >= 0 || upper == NONE)) {
      z[lower] = value;
    } else if (upper != NONE) {
      z[upper] = -value;
    }
  }

  /** The expression that a row limits. */
  int expression(int row) {
    return IntStream.range(0, lowerRows.length)
        .filter(k -> lowerRows[k] == row || upperRows[k] == row)
        .findFirst()
        .orElseThrow();
  }

  /** The words that go before the expression's name, to name a row. */
  String limitName(int row) {
    if (row < equations) {
      return "";
    }
    return lowerRows[expression(row)] == row ? "the lower limit of " : "the upper limit of ";
  }
}
