package org.mslcp.internal.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;

/** A Jacobian by forward differences, with columns that share no row taken together. */
final class Differences {
  /** The root of the rounding unit balances the errors of truncation and of cancellation. */
  private static final double STEP = 1.5e-8;

  /** The quotients of a row are together off by up to about this share of its terms. */
  private static final double ERROR = 10 * STEP;

  /** A change of this share of a row's value has two correct digits. */
  private static final double VISIBLE = Math.ulp(128.0);

  /** Steps grow by this factor, until they are so many times the unknown's size. */
  private static final double LONGER = 4;

  private static final double LONGEST = 1e12;

  /**
   * No smooth row's change grows from invisible to this share of its value with one such factor.
   */
  private static final double SUDDEN = 1e-9;

  /** Where F is not defined, a step is reversed and shortened so many times. */
  private static final int RETRIES = 12;

  private final NonlinearData problem;
  private final SparseMatrix pattern;
  private final List<int[]> colours;

  /** The rows that not even the longest step has changed. */
  private final BitSet constant = new BitSet();

  Differences(NonlinearData problem, SparseMatrix pattern) {
    this.problem = problem;
    this.pattern = pattern;

    int[] ofColumns = colour(pattern);
    colours =
        IntStream.range(0, ofColumns.length)
            .boxed()
            .collect(Collectors.groupingBy(j -> ofColumns[j], TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(columns -> columns.stream().mapToInt(j -> j).toArray())
            .toList();
  }

  /** Curtis, Powell and Reid's greedy colouring. A full row leaves each column by itself. */
  private static int[] colour(SparseMatrix pattern) {
    int size = pattern.columns();
    int[] colours = IntStream.range(0, size).toArray();
    if (Arrays.stream(pattern.rowCounts()).anyMatch(count -> count == size)) {
      return colours;
    }
    SparseMatrix rows = pattern.transpose();
    int[] takenFor = new int[size];
    for (int j = 0; j < size; j++) {
      Team.checkpoint();
      for (int k = pattern.starts()[j]; k < pattern.starts()[j + 1]; k++) {
        for (int at = rows.starts()[pattern.rowIndices()[k]]; rows.rowIndices()[at] < j; at++) {
          takenFor[colours[rows.rowIndices()[at]]] = j;
        }
      }
      colours[j] = 0;
      while (j > 0 && takenFor[colours[j]] == j) {
        colours[j]++;
      }
    }
    return colours;
  }

  /** The size that a step in an unknown is relative to. */
  static double scale(double unknown, double largest) {
    return Math.max(Math.abs(unknown), largest == 0 ? 1 : 0.1 * Math.min(1, largest));
  }

  /**
   * The entries at a point with this value; NaN where F is defined on neither side. A row whose
   * differences are all lost in its rounding, as those of exp(y) − 10⁹ are at 0, gets longer steps.
   */
  double[] entries(double[] u, double[] value) {
    double[] changes = new double[value.length];
    double[] entries = over(STEP, u, value, changes);
    BitSet lost = new BitSet();
    for (int row = 0; row < value.length; row++) {
      lost.set(row, !constant.get(row) && changes[row] < VISIBLE * Math.abs(value[row]));
    }
    for (double step = LONGER * STEP; step < LONGEST && !lost.isEmpty(); step *= LONGER) {
      double[] longer = over(step, u, value, changes);
      for (int k = 0; k < entries.length; k++) {
        int row = pattern.rowIndices()[k];
        // A change that appears all at once is that of a kink further off.
        if (lost.get(row) && changes[row] < SUDDEN * Math.abs(value[row])) {
          entries[k] = longer[k];
        }
      }
      for (int row : lost.stream().toArray()) {
        lost.set(row, changes[row] < VISIBLE * Math.abs(value[row]));
      }
    }
    constant.or(lost);
    removeFalseConstants(pattern.withValues(entries), u, value);

    return entries;
  }

  /**
   * The quotients' errors give a tangent a small constant in a row that has none, and the check
   * would take that for the row's scale. So a constant within those errors is spread over the
   * entries.
   */
  private static void removeFalseConstants(SparseMatrix jacobian, double[] u, double[] value) {
    double[] terms = new double[value.length];
    jacobian.addMagnitudes(u, 0, terms, 0);
    double[] constants = value.clone();
    jacobian.addProduct(-1, u, 0, constants, 0);
    for (int j = 0; j < u.length; j++) {
      for (int k = jacobian.starts()[j]; k < jacobian.starts()[j + 1]; k++) {
        int row = jacobian.rowIndices()[k];
        if (Math.abs(constants[row]) < ERROR * terms[row]) {
          jacobian.values()[k] +=
              Math.signum(u[j]) * Math.abs(jacobian.values()[k]) * constants[row] / terms[row];
        }
      }
    }
  }

  /** The quotients over steps of this relative length. It also writes each row's largest change. */
  private double[] over(double length, double[] u, double[] value, double[] changes) {
    double[] entries = new double[pattern.entries()];
    Arrays.fill(changes, 0);
    double largest = Vectors.largest(u);
    NonlinearData.Box box = problem.box();
    for (int[] columns : colours) {
      Team.checkpoint();
      double[] moved = u.clone();
      double[] other = null;
      for (int retry = 0; other == null && retry <= RETRIES; retry++) {
        for (int j : columns) {
          double step = length * scale(u[j], largest) * Math.pow(-0.25, retry);
          moved[j] = box != null && u[j] + step > box.upper()[j] ? u[j] - step : u[j] + step;
          moved[j] = box != null && length > STEP ? Math.max(moved[j], box.lower()[j]) : moved[j];
        }
        other = problem.value(moved).orElse(null);
      }
      for (int j : columns) {
        for (int k = pattern.starts()[j]; k < pattern.starts()[j + 1]; k++) {
          int row = pattern.rowIndices()[k];
          double change = other == null ? Double.NaN : other[row] - value[row];
          entries[k] = moved[j] == u[j] ? 0 : change / (moved[j] - u[j]);
          changes[row] = Math.max(changes[row], Math.abs(change));
        }
      }
    }
    return entries;
  }
}
