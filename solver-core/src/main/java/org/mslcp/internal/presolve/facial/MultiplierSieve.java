package org.mslcp.internal.presolve.facial;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Sum;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.presolve.SparseProgram;

/** Finds and tests steps on the multipliers' side. */
final class MultiplierSieve {
  /** A sum that is this share of its terms is zero but for rounding. */
  private static final double LARGEST_CANCELLED_SHARE = 1e-15;

  private final SparseProgram program;
  private final Face face;
  private final SparseMatrix a;

  MultiplierSieve(SparseProgram program, Face face) {
    this.program = program;
    this.face = face;
    a = face.entries.a;
  }

  /** Whether an unknown has no part in the objective. */
  static boolean isCostless(SparseProgram program, int column) {
    SparseMatrix p = program.p();
    return program.c()[column] == 0
        && Vectors.largest(p.values(), p.starts()[column], p.starts()[column + 1]) == 0;
  }

  /**
   * Tries each costless column by itself, until none is a step. Passes go back and forth, so that a
   * chain of steps takes few in either order.
   */
  void run() {
    int[] columns = IntStream.range(0, a.columns()).filter(j -> isCostless(program, j)).toArray();
    for (int pass = 0, before = -1; before < face.steps.size(); pass++) {
      before = face.steps.size();
      for (int k = 0; k < columns.length; k++) {
        Team.checkpoint(k);
        int column = columns[pass % 2 == 0 ? k : columns.length - 1 - k];
        double sign = sign(column);
        if (sign != 0) {
          face.expose(
              new SparseVector(new int[] {column}, new double[] {sign}),
              SparseVector.column(a, column, sign));
        }
      }
    }
  }

  /** The one sign of a column's diagonal on the face; else 0. */
  private double sign(int column) {
    double sign = 0;
    for (int k = a.starts()[column]; k < a.starts()[column + 1]; k++) {
      int entry = a.rowIndices()[k];
      if (face.entries.major[entry] < 0) {
        return 0;
      }
      if (face.entries.isDiagonal(entry) && !face.isOff(entry)) {
        if (sign * a.values()[k] < 0) {
          return 0;
        }
        sign = Math.signum(a.values()[k]);
      }
    }
    return sign;
  }

  /** Takes a step from any source, and returns whether it proves anything. */
  boolean take(SparseVector d) {
    Sum cost = new Sum();
    for (int k = 0; k < d.places().length; k++) {
      cost.add(program.c()[d.places()[k]], d.values()[k]);
    }
    return isRounding(cost)
        && image(program.p(), d).places().length == 0
        && face.expose(d, image(a, d));
  }

  private static SparseVector image(SparseMatrix matrix, SparseVector d) {
    Map<Integer, Sum> sums = new TreeMap<>();
    for (int k = 0; k < d.places().length; k++) {
      for (int at = matrix.starts()[d.places()[k]]; at < matrix.starts()[d.places()[k] + 1]; at++) {
        sums.computeIfAbsent(matrix.rowIndices()[at], row -> new Sum())
            .add(matrix.values()[at], d.values()[k]);
      }
    }
    Map<Integer, Double> image = new TreeMap<>();
    sums.forEach(
        (row, sum) -> {
          if (!isRounding(sum)) {
            image.put(row, sum.value());
          }
        });
    return SparseVector.of(image);
  }

  private static boolean isRounding(Sum sum) {
    return isRounding(sum.value(), sum.magnitude());
  }

  static boolean isRounding(double sum, double terms) {
    return Math.abs(sum) <= LARGEST_CANCELLED_SHARE * terms && Double.isFinite(terms);
  }
}
