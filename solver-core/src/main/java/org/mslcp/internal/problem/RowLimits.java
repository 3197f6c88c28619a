package org.mslcp.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mslcp.Cone;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;

/**
 * lower ≤ Ax ≤ upper, and the rows of a program that it becomes: an equation where the limits are
 * equal, and otherwise a row for each that is finite.
 */
public final class RowLimits {
  /** From here on a limit is infinite, as in OSQP. */
  private static final double INFINITE = 1e30;

  private static final int ABSENT = -1;

  final SparseMatrix matrix;
  final double[] lower;
  final double[] upper;

  /** The row of each limit, counted from the first of them. An equation has only the lower. */
  private final int[] lowerRows;

  private final int[] upperRows;
  private final int equations;
  private final int rows;

  /** Checks and copies the limits. */
  public RowLimits(SparseMatrix matrix, double[] lower, double[] upper, String name) {
    this.matrix = matrix;
    this.lower = Arguments.present(lower, name).clone();
    this.upper = Arguments.present(upper, name).clone();
    check(this.lower, this.upper, name);
    lowerRows = new int[lower.length];
    upperRows = new int[lower.length];
    equations = (int) IntStream.range(0, lower.length).filter(k -> lower[k] == upper[k]).count();
    int next = equations;
    for (int k = 0, equation = 0; k < lower.length; k++) {
      lowerRows[k] = lower[k] == upper[k] ? equation++ : lower[k] > -INFINITE ? next++ : ABSENT;
      upperRows[k] = lower[k] != upper[k] && upper[k] < INFINITE ? next++ : ABSENT;
    }
    rows = next;
  }

  public static RowLimits none(int unknowns) {
    return new RowLimits(SparseMatrix.zero(0, unknowns), new double[0], new double[0], "limits");
  }

  /** Refuses limits of another length, or that no number lies between. */
  public void check(double[] from, double[] to, String name) {
    Arguments.length(Arguments.present(from, name).length, matrix.rows(), name);
    Arguments.length(Arguments.present(to, name).length, matrix.rows(), name);
    for (int k = 0; k < from.length; k++) {
      if (!(from[k] <= to[k] && from[k] < INFINITE && to[k] > -INFINITE)) {
        throw new IllegalArgumentException(
            name + "[" + k + "]: no number lies from " + from[k] + " to " + to[k]);
      }
    }
  }

  public SparseMatrix matrix() {
    return matrix;
  }

  int rows() {
    return rows;
  }

  public List<Cone> cones() {
    List<Cone> cones = new ArrayList<>();
    if (equations > 0) {
      cones.add(Cone.zero(equations));
    }
    if (rows > equations) {
      cones.add(Cone.nonnegative(rows - equations));
    }
    return cones;
  }

  /** Adds its rows to a program's A, from a row on. */
  void addRows(int first, Triplets out) {
    matrix.forEach(
        (k, column, value) -> {
          if (lowerRows[k] != ABSENT) {
            out.add(first + lowerRows[k], column, value);
          }
          if (upperRows[k] != ABSENT) {
            out.add(first + upperRows[k], column, -value);
          }
        });
  }

  /** Overwrites those rows for other values of its matrix. */
  void writeRows(double[] values, int first, SparseMatrix out) {

    for (int column = 0; column < matrix.columns(); column++) {
      for (int at = matrix.starts()[column]; at < matrix.starts()[column + 1]; at++) {
        int k = matrix.rowIndices()[at];
        if (lowerRows[k] != ABSENT) {
          out.values()[out.seek(first + lowerRows[k], column)] = values[at];
        }
        if (upperRows[k] != ABSENT) {
          out.values()[out.seek(first + upperRows[k], column)] = -values[at];
        }
      }
    }
  }

  /** Writes its part of b, for these limits. Returns false if they need other rows. */
  boolean writeOffset(double[] from, double[] to, int first, double[] out) {
    for (int k = 0; k < from.length; k++) {
      boolean equation = from[k] == to[k];
      if (equation != (lower[k] == upper[k])
          || (from[k] > -INFINITE) != (lowerRows[k] != ABSENT)
          || (!equation && to[k] < INFINITE) != (upperRows[k] != ABSENT)) {
        return false;
      }
      if (lowerRows[k] != ABSENT) {
        out[first + lowerRows[k]] = -from[k];
      }
      if (upperRows[k] != ABSENT) {
        out[first + upperRows[k]] = to[k];
      }
    }
    return true;
  }

  /** Gives each pair of limits the lower one's multiplier less the upper one's. */
  public double[] multipliers(double[] z, int first, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] =
          (lowerRows[k] == ABSENT ? 0 : z[first + lowerRows[k]])
              - (upperRows[k] == ABSENT ? 0 : z[first + upperRows[k]]);
    }
    return out;
  }
}
