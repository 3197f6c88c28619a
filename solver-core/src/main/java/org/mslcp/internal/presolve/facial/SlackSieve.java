package org.mslcp.internal.presolve.facial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.SparseMatrix;

/**
 * Finds steps on the slack's side. A row with one unknown <em>fixes</em> that if it is an equation,
 * and is otherwise its <em>copy</em> in a cone, as each entry of a matrix variable is. So an
 * equation, an inequality or a diagonal entry whose unknowns all have copies is a condition on the
 * cones alone, and it is a step if its constant is zero and its matrix definite.
 */
final class SlackSieve {
  private static final int NONE = -1;

  private final Face face;
  private final ConeEntries entries;

  /** A's rows, as columns. */
  private final SparseMatrix rows;

  /** For each row: its unknowns that are not fixed, the sum of its other terms, and their size. */
  private final int[] open;

  private final double[] constants;
  private final double[] sizes;

  /** For each unknown: its turn in {@link #fixed}, and the row that fixed it. */
  private final int[] turns;

  private final int[] fixers;
  private final List<Integer> fixed = new ArrayList<>();

  /** For each unknown, copies: its tightest bounds on diagonals, and one below a diagonal. */
  private final int[] lower;

  private final int[] upper;
  private final int[] offDiagonal;

  SlackSieve(Face face) {
    this.face = face;
    entries = face.entries;
    rows = entries.a.transpose();
    open = new int[entries.b.length];
    constants = entries.b.clone();
    sizes = new double[open.length];
    for (int row = 0; row < open.length; row++) {
      open[row] = rows.entries(row);
      sizes[row] = Math.abs(constants[row]);
    }
    turns = new int[entries.a.columns()];
    Arrays.fill(turns, NONE);
    fixers = turns.clone();
    lower = turns.clone();
    upper = turns.clone();
    offDiagonal = turns.clone();
  }

  /** Passes go back and forth, so that a chain of steps takes few in either order. */
  void run() {
    for (int pass = 0, before = -1; before < face.steps.size() + fixed.size(); pass++) {
      before = face.steps.size() + fixed.size();
      for (int row = 0; row < open.length; row++) {
        note(row);
      }
      for (int k = 0; k < open.length; k++) {
        Team.checkpoint(k);
        int row = pass % 2 == 0 ? k : open.length - 1 - k;
        if (face.isZero(row)) {
          note(row);
          attempt(row, -1);
          attempt(row, 1);
        } else if (entries.isDiagonal(row)) {
          attempt(row, 1);
        }
      }
    }
  }

  private void note(int row) {
    if (open[row] != 1 || entries.major[row] == ConeEntries.WHOLE_CONE) {
      return;
    }
    int at = rows.starts()[row];
    while (turns[rows.rowIndices()[at]] != NONE) {
      at++;
    }
    int unknown = rows.rowIndices()[at];
    double slope = rows.values()[at];
    if (face.isZero(row)) {
      fix(unknown, row, slope);
    } else if (entries.isDiagonal(row)) {
      int[] bounds = slope > 0 ? lower : upper;
      int rival = bounds[unknown];
      if (rival == NONE
          || constants[row] / Math.abs(slope)
              < constants[rival] / Math.abs(rows.get(unknown, rival))) {
        bounds[unknown] = row;
      }
    } else {
      offDiagonal[unknown] = row;
    }
  }

  private void fix(int unknown, int row, double slope) {
    double value = -constants[row] / slope;
    double size = sizes[row] / Math.abs(slope);
    turns[unknown] = fixed.size();
    fixers[unknown] = row;
    fixed.add(unknown);
    SparseMatrix a = entries.a;
    for (int k = a.starts()[unknown]; k < a.starts()[unknown + 1]; k++) {
      open[a.rowIndices()[k]]--;
      constants[a.rowIndices()[k]] += a.values()[k] * value;
      sizes[a.rowIndices()[k]] += Math.abs(a.values()[k]) * size;
    }
  }

  /** The copy that cancels a term, with a positive weight if it lies on a diagonal. */
  private int copy(int unknown, double coefficient) {
    int bound = coefficient < 0 ? lower[unknown] : upper[unknown];
    return bound == NONE ? offDiagonal[unknown] : bound;
  }

  /** Tries the w that has this sign on a row, and cancels that row's unknowns by their copies. */
  private void attempt(int row, double sign) {
    double constant = sign * constants[row];
    double size = sizes[row];
    boolean exposes = !face.isZero(row);
    for (int at = rows.starts()[row]; at < rows.starts()[row + 1]; at++) {
      int unknown = rows.rowIndices()[at];
      if (turns[unknown] == NONE) {
        int copy = copy(unknown, sign * rows.values()[at]);
        if (copy == NONE || copy == row) {
          return;
        }
        double weight = -sign * rows.values()[at] / rows.get(unknown, copy);
        constant += weight * constants[copy];
        size += Math.abs(weight) * sizes[copy];
        exposes |= entries.isDiagonal(copy) && !face.isZero(copy);
      }
    }
    if (exposes && MultiplierSieve.isRounding(constant, size)) {
      SparseVector w = cancelled(row, sign);
      face.expose(w, w);
    }
  }

  /** Cancels the open unknowns, and then the fixed ones, the latest first. */
  private SparseVector cancelled(int row, double sign) {
    Map<Integer, Double> w = new TreeMap<>();
    NavigableMap<Integer, Double> left = new TreeMap<>();
    add(row, sign, NONE, w, left);
    for (int at = rows.starts()[row]; at < rows.starts()[row + 1]; at++) {
      int unknown = rows.rowIndices()[at];
      if (turns[unknown] == NONE) {
        int copy = copy(unknown, sign * rows.values()[at]);
        add(copy, -sign * rows.values()[at] / rows.get(unknown, copy), unknown, w, left);
      }
    }
    while (!left.isEmpty()) {
      Map.Entry<Integer, Double> term = left.pollLastEntry();
      int unknown = fixed.get(term.getKey());
      add(fixers[unknown], -term.getValue() / rows.get(unknown, fixers[unknown]), unknown, w, left);
    }
    return SparseVector.of(w);
  }

  /** Adds a row that cancels an unknown to w, and what it leaves on fixed ones to their turns. */
  private void add(
      int row, double weight, int cancelled, Map<Integer, Double> w, Map<Integer, Double> left) {
    w.merge(row, weight, Double::sum);
    for (int at = rows.starts()[row]; at < rows.starts()[row + 1]; at++) {
      int unknown = rows.rowIndices()[at];
      if (unknown != cancelled && turns[unknown] != NONE) {
        left.merge(turns[unknown], weight * rows.values()[at], Double::sum);
      }
    }
  }
}
