package org.mslcp.io.internal.mps;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.IntList;

/** A file's content. Rows of type N are kept, since any of them may be the objective. */
final class MpsModel {
  /** A limit of this magnitude or more is infinite. */
  static final double INFINITE = 1e20;

  final Names rows = new Names();
  final Names columns = new Names();
  final Entries coefficients = new Entries();
  final Map<Integer, QuadraticRow> quadraticRows = new TreeMap<>();
  final List<ColumnCone> columnCones = new ArrayList<>();
  final ColumnBounds bounds = new ColumnBounds(columns);
  final List<String> warnings = new ArrayList<>();
  Entries quadratic = new Entries();
  boolean maximizes;

  /** The objective's row, or -1. */
  int objective = -1;

  private final StringBuilder types = new StringBuilder();
  private final DoubleList sides = new DoubleList();
  private final DoubleList ranges = new DoubleList();

  /** The column of each row's latest coefficient, which shows repeats within a column's lines. */
  private final IntList latestColumns = new IntList();

  private final Set<String> warnedOf = new HashSet<>();

  /** Adds a warning, unless there is one on this topic already. */
  void warnOnce(String topic, long line, String text) {
    if (warnedOf.add(topic)) {
      warnings.add("line " + line + ": " + text);
    }
  }

  /** Describes the row that was named last. */
  void addRow(char type) {
    types.append(type);
    sides.add(0);
    latestColumns.add(-1);
    ranges.add(type == 'E' ? 0 : Double.POSITIVE_INFINITY);
  }

  void addCoefficient(int row, int column, double value, long line) {
    if (latestColumns.get(row) == column) {
      warnOnce("repeats", line, "repeated entries of a column are summed");
    }
    latestColumns.set(row, column);
    coefficients.add(row, column, value);
  }

  boolean isConstraint(int row) {
    return types.charAt(row) != 'N';
  }

  double side(int row) {
    return sides.get(row);
  }

  double range(int row) {
    return ranges.get(row);
  }

  void setSide(int row, double value) {
    sides.set(row, value);
  }

  void setRange(int row, double value) {
    ranges.set(row, value);
  }

  /** A right-hand side on the objective is minus its constant. */
  double objectiveConstant() {
    return objective < 0 ? 0 : 0.0 - sides.get(objective);
  }

  double lower(int row) {
    return isConstraint(row) ? limit(row, extendsDown(row), -1) : Double.NEGATIVE_INFINITY;
  }

  double upper(int row) {
    return isConstraint(row) ? limit(row, !extendsDown(row), 1) : Double.POSITIVE_INFINITY;
  }

  private double limit(int row, boolean ranged, int direction) {
    if (!ranged) {
      return sides.get(row);
    }
    double width = Math.abs(ranges.get(row));
    return width >= INFINITE
        ? direction * Double.POSITIVE_INFINITY
        : sides.get(row) + direction * width;
  }

  private boolean extendsDown(int row) {
    return types.charAt(row) == 'L' || (types.charAt(row) == 'E' && ranges.get(row) < 0);
  }
}
