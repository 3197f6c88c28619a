package org.mslcp.io.internal.model;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.mslcp.Matrix;

/** The nonzero entries of a matrix, in any order. Repeated positions add up. */
public final class Entries {
  private final IntList rows = new IntList();
  private final IntList columns = new IntList();
  private final DoubleList values = new DoubleList();

  /** Adds an entry, unless it is zero: the solver chooses its formulas by the count of entries. */
  public void add(int row, int column, double value) {
    if (value != 0) {
      rows.add(row);
      columns.add(column);
      values.add(value);
    }
  }

  public int size() {
    return values.size();
  }

  public void forEach(Matrix.EntryVisitor visitor) {
    for (int k = 0; k < size(); k++) {
      visitor.visit(rows.get(k), columns.get(k), values.get(k));
    }
  }

  public Matrix toMatrix(int rowCount, int columnCount) {
    return Matrix.sparse(
        rowCount, columnCount, rows.toArray(), columns.toArray(), values.toArray());
  }

  /** Stores every position, with a zero for each entry whose number, from 0, is not chosen. */
  public Matrix toMatrix(int rowCount, int columnCount, IntPredicate chosen) {
    double[] part = new double[size()];
    Arrays.setAll(part, k -> chosen.test(k) ? values.get(k) : 0);
    return Matrix.sparse(rowCount, columnCount, rows.toArray(), columns.toArray(), part);
  }

  /** The dense form of a matrix with one row or one column. */
  public double[] toVector(int length) {
    double[] vector = new double[length];
    forEach((row, column, value) -> vector[row + column] += value);
    return vector;
  }
}
