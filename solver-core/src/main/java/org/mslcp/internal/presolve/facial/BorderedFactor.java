package org.mslcp.internal.presolve.facial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mslcp.internal.matrix.Vectors;

/**
 * Cholesky's factor of one cone's matrix, in its real form, as it grows by the rows and columns of
 * one step after another.
 */
final class BorderedFactor {
  private final Layout layout;

  /** The index of each row, the row's number within that, and the row from its first nonzero on. */
  private final List<int[]> places = new ArrayList<>();

  private final List<double[]> rows = new ArrayList<>();

  /** The rows that wait for their multiple: their places, their finished part, and the corners. */
  private List<int[]> border = List.of();

  private double[][] solved = {};
  private double[][] complement = {};
  private double[][] exposer = {};

  BorderedFactor(Layout layout) {
    this.layout = layout;
  }

  /**
   * Appends rows of a matrix, given by the program's rows, with a shift on its diagonal. Returns
   * whether it is still definite.
   */
  boolean append(int[] indices, IntToDoubleFunction matrix, double shift) {
    for (int[] place : placesOf(indices)) {
      double[] row = solve(place, matrix, 1);
      double pivot = entry(place, place, matrix) + shift - Vectors.dot(row, row);
      if (!finish(place, row, pivot)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Begins to append a step's rows. Returns a multiple of its exposer that makes the whole
   * semidefinite, by Gershgorin's bound on the Schur complement, in the exposer's own basis.
   */
  double begin(int[] indices, IntToDoubleFunction matrix, double shift, IntToDoubleFunction step) {
    border = placesOf(indices);
    int size = border.size();
    solved = new double[size][];
    complement = new double[size][size];
    exposer = new double[size][size];
    for (int i = 0; i < size; i++) {
      solved[i] = solve(border.get(i), matrix, 0);
      for (int j = 0; j <= i; j++) {
        complement[i][j] =
            entry(border.get(i), border.get(j), matrix)
                + (i == j ? shift : 0)
                - tails(solved[i], solved[j]);
        complement[j][i] = complement[i][j];
        exposer[i][j] = entry(border.get(i), border.get(j), step);
      }
    }
    double[][] root = cholesky(exposer);
    double[][] relative = divided(root, divided(root, complement));
    double need = 0;
    for (int i = 0; i < size; i++) {
      double radius = Arrays.stream(relative[i]).map(Math::abs).sum() - Math.abs(relative[i][i]);
      need = Math.max(need, radius - relative[i][i]);
    }
    return need;
  }

  /** Appends those rows, with this multiple of the exposer. Returns whether all is definite. */
  boolean end(double multiple) {
    for (int i = 0; i < border.size(); i++) {
      Vectors.addScaled(multiple, exposer[i], complement[i]);
    }
    double[][] corner = cholesky(complement);
    for (int i = 0; i < border.size(); i++) {
      if (!finish(border.get(i), Vectors.join(solved[i], corner[i]), corner[i][i] * corner[i][i])) {
        return false;
      }
    }
    return true;
  }

  private boolean finish(int[] place, double[] row, double pivot) {
    row[row.length - 1] = Math.sqrt(pivot);
    places.add(place);
    rows.add(row);
    return pivot > 0;
  }

  private List<int[]> placesOf(int[] indices) {
    List<int[]> all = new ArrayList<>();
    for (int index : indices) {
      for (int part = 0; part < layout.parts(index); part++) {
        all.add(new int[] {index, part});
      }
    }
    return all;
  }

  /** A new row's part below the present ones, from its first nonzero on, and then spare places. */
  private double[] solve(int[] place, IntToDoubleFunction matrix, int spare) {
    int first = 0;
    while (first < rows.size() && entry(place, places.get(first), matrix) == 0) {
      first++;
    }
    double[] out = new double[rows.size() - first + spare];
    for (int k = 0; k < rows.size() - first; k++) {
      double[] row = rows.get(first + k);
      int length = Math.min(k, row.length - 1);
      double known = Vectors.dot(out, k - length, row, row.length - 1 - length, length);
      out[k] = (entry(place, places.get(first + k), matrix) - known) / row[row.length - 1];
    }
    return out;
  }

  private double entry(int[] one, int[] other, IntToDoubleFunction matrix) {
    if (one[0] < other[0]) {
      return entry(other, one, matrix);
    }
    int row = layout.row(one[0], other[0]);
    int part = one[1] ^ other[1];
    if (one[0] == other[0]) {
      return part == 0 ? matrix.applyAsDouble(row) : 0;
    }
    return row < 0 ? 0 : Layout.realForm(part, other[1]) * matrix.applyAsDouble(row + part);
  }

  /** The dot product of two rows that end in the same column. */
  private static double tails(double[] one, double[] other) {
    int length = Math.min(one.length, other.length);
    return Vectors.dot(one, one.length - length, other, other.length - length, length);
  }

  /** The rows of the factor of a lower triangle; they hold NaN if that is not definite. */
  private static double[][] cholesky(double[][] lower) {
    double[][] root = new double[lower.length][];
    for (int i = 0; i < lower.length; i++) {
      root[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double rest = lower[i][j] - Vectors.dot(root[i], 0, root[j], 0, j);
        root[i][j] = i == j ? Math.sqrt(rest) : rest / root[j][j];
      }
    }
    return root;
  }

  /** L⁻¹M', for a square M. */
  private static double[][] divided(double[][] root, double[][] matrix) {
    double[][] out = new double[matrix.length][matrix.length];
    double[] column = new double[matrix.length];
    for (int j = 0; j < matrix.length; j++) {
      for (int i = 0; i < matrix.length; i++) {
        column[i] = (matrix[j][i] - Vectors.dot(root[i], 0, column, 0, i)) / root[i][i];
        out[i][j] = column[i];
      }
    }
    return out;
  }
}
