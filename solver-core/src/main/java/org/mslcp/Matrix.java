package org.mslcp;

import java.util.ArrayList;
import java.util.List;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.boundary.Resources;
import org.mslcp.internal.matrix.Coefficients;
import org.mslcp.internal.matrix.FactoredMatrix;
import org.mslcp.internal.matrix.NoiseColumns;
import org.mslcp.internal.matrix.PivotedCholesky;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;

/** An immutable real matrix. The factories copy their arguments and reject NaN and infinity. */
public final class Matrix {
  private final Coefficients coefficients;

  /**
   * One step of a {@link #factored} matrix, whose result is the product LV, column by column.
   *
   * @param factor L
   * @param argument makes the columns of V, one after another, from the unknowns and the results of
   *     the steps before
   */
  public record Product(Matrix factor, Matrix argument) {}

  /**
   * A factor of a symmetric matrix H.
   *
   * @param factor an F with a row for each unit of rank
   * @param remainder the largest entry of H − F'F, relative to H's diagonal. It is near rounding if
   *     H is positive semidefinite.
   */
  public record Cholesky(Matrix factor, double remainder) {}

  Matrix(SparseMatrix entries) {
    this(new Coefficients(entries));
  }

  Matrix(Coefficients coefficients) {
    this.coefficients = coefficients;
  }

  /** Returns the matrix with these rows, which must be equally long. */
  public static Matrix dense(double[][] rows) {
    int columns =
        Arguments.present(rows, "rows").length == 0
            ? 0
            : Arguments.present(rows[0], "rows[0]").length;
    int[] starts = new int[columns + 1];
    for (int i = 0; i < rows.length; i++) {
      double[] row = Arguments.finite(rows[i], "rows[" + i + "]");
      Arguments.length(row.length, columns, "rows[" + i + "]");
      for (int j = 0; j < columns; j++) {
        starts[j + 1] += row[j] == 0 ? 0 : 1;
      }
    }
    for (int j = 0; j < columns; j++) {
      starts[j + 1] += starts[j];
      Arguments.require(starts[j + 1] >= 0, "rows", "more than 2^31 nonzeros exceed the limit");
    }
    int[] next = starts.clone();
    int[] rowIndices = new int[starts[columns]];
    double[] values = new double[starts[columns]];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns; j++) {
        if (rows[i][j] != 0) {
          rowIndices[next[j]] = i;
          values[next[j]++] = rows[i][j];
        }
      }
    }
    return new Matrix(new SparseMatrix(rows.length, columns, starts, rowIndices, values));
  }

  /**
   * Returns the matrix with {@code values[k]} at row {@code rowIndices[k]} and column {@code
   * columnIndices[k]}, counted from 0. Entries come in any order, and repeats are summed.
   */
  public static Matrix sparse(
      int rows, int columns, int[] rowIndices, int[] columnIndices, double[] values) {
    Arguments.require(
        rows >= 0 && rows <= Arguments.MAX_DIMENSION, "rows", rows + " is out of range");
    Arguments.require(
        columns >= 0 && columns <= Arguments.MAX_DIMENSION,
        "columns",
        columns + " is out of range");
    Arguments.finite(values, "values");
    Arguments.length(
        Arguments.present(rowIndices, "rowIndices").length, values.length, "rowIndices");
    Arguments.length(
        Arguments.present(columnIndices, "columnIndices").length, values.length, "columnIndices");
    Arguments.indices(rowIndices, rows, "rowIndices");
    Arguments.indices(columnIndices, columns, "columnIndices");
    SparseMatrix entries =
        Triplets.compress(rows, columns, rowIndices, columnIndices, values, values.length);
    Arguments.require(
        Double.isFinite(entries.largest()), "values", "a sum of repeated entries is not finite");
    return new Matrix(entries);
  }

  /**
   * Returns the matrix whose column j holds entries {@code starts[j]} up to {@code starts[j + 1]},
   * each with its row, counted from 0, and its value. Within a column, rows must ascend.
   */
  public static Matrix compressedColumns(
      int rows, int[] starts, int[] rowIndices, double[] values) {
    Arguments.require(
        rows >= 0 && rows <= Arguments.MAX_DIMENSION, "rows", rows + " is out of range");
    SparseMatrix entries =
        new SparseMatrix(
            rows,
            Arguments.present(starts, "starts").length - 1,
            starts.clone(),
            Arguments.present(rowIndices, "rowIndices").clone(),
            Arguments.finiteCopy(values, "values"));
    Arguments.require(starts.length > 0 && starts[0] == 0, "starts", "must begin with 0");
    for (int j = 1; j < starts.length; j++) {
      if (starts[j] < starts[j - 1]) {
        throw new IllegalArgumentException(
            "starts[" + j + "]: " + starts[j] + " is less than the one before");
      }
    }
    Arguments.length(values.length, entries.entries(), "values");
    Arguments.length(rowIndices.length, entries.entries(), "rowIndices");
    Arguments.indices(rowIndices, rows, "rowIndices");
    for (int j = 0; j < entries.columns(); j++) {
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        if (rowIndices[k] <= rowIndices[k - 1]) {
          throw new IllegalArgumentException(
              "rowIndices[" + k + "]: " + rowIndices[k] + " does not ascend within column " + j);
        }
      }
    }
    return new Matrix(entries);
  }

  /**
   * Returns a matrix that is kept as a chain of products, such as that of X ↦ A'XA, whose n⁴
   * entries follow from n². As a program's A, it is multiplied out only where that is small or
   * splitting is too slow. Any other use but {@link #multiply} multiplies it out, and throws {@link
   * ResourceException} if that does not fit.
   *
   * @param outer maps the unknowns, followed by the results of all the products, to the rows
   */
  public static Matrix factored(Matrix outer, List<Product> products) {
    Arguments.present(outer, "outer");
    List<FactoredMatrix.Step> steps = new ArrayList<>();
    long length = 0;
    for (Product product : Arguments.present(products, "products")) {
      String name = "products[" + steps.size() + "]";
      SparseMatrix factor =
          Arguments.present(Arguments.present(product, name).factor, name).entries();
      Matrix argument = Arguments.present(product.argument, name);
      length = steps.isEmpty() ? argument.columns() : length;
      Arguments.require(
          length > 0 && argument.rows() > 0 && factor.rows() > 0 && factor.columns() > 0,
          name,
          "is empty");
      Arguments.require(
          argument.rows() % factor.columns() == 0,
          name,
          "the argument's rows are no multiple of the factor's " + factor.columns() + " columns");
      Arguments.shape(argument, argument.rows(), length, name + ".argument");
      steps.add(new FactoredMatrix.Step(factor, argument.entries()));
      length += (long) argument.rows() / factor.columns() * factor.rows();
    }
    if (steps.isEmpty()) {
      return outer;
    }
    Arguments.shape(outer, outer.rows(), length, "outer");
    return new Matrix(new Coefficients(new FactoredMatrix(outer.entries(), List.copyOf(steps))));
  }

  /** Returns the products of a {@link #factored} matrix. Any other has none. */
  public List<Product> products() {
    FactoredMatrix factored = coefficients.chain();
    return factored == null
        ? List.of()
        : factored.steps().stream()
            .map(step -> new Product(new Matrix(step.factor()), new Matrix(step.argument())))
            .toList();
  }

  /** Returns the outer matrix of a {@link #factored} one, and any other itself. */
  public Matrix outer() {
    return coefficients.chain() == null ? this : new Matrix(coefficients.outer());
  }

  /** Returns the number of rows. */
  public int rows() {
    return coefficients.rows();
  }

  /** Returns the number of columns. */
  public int columns() {
    return coefficients.columns();
  }

  /** Returns the number of stored entries. Zeros given to {@link #sparse} are stored. */
  public int entryCount() {
    return entries().entries();
  }

  /** Returns one entry, counting from 0. */
  public double get(int row, int column) {
    Arguments.require(row >= 0 && row < rows(), "row", row + " is out of range");
    Arguments.require(column >= 0 && column < columns(), "column", column + " is out of range");
    return entries().get(row, column);
  }

  /** Returns this matrix times a vector. */
  public double[] multiply(double[] vector) {
    Arguments.length(Arguments.present(vector, "vector").length, columns(), "vector");
    return coefficients.multiply(vector);
  }

  /**
   * Factors this symmetric matrix as far as it is positive semidefinite, with pivots that keep the
   * factor sparse. It states a convex quadratic x'Hx as the square ‖Fx‖². Columns of pure rounding
   * that make H indefinite count as zeros.
   */
  public Cholesky cholesky() {
    Arguments.require(rows() == columns() && entries().isSymmetric(), "matrix", "is not symmetric");
    PivotedCholesky cholesky = NoiseColumns.factor(entries());
    return new Cholesky(new Matrix(cholesky.factor()), cholesky.remainder());
  }

  /** Shows every stored entry to a visitor, column by column with ascending rows. */
  public void forEachEntry(EntryVisitor visitor) {
    entries().forEach(visitor::visit);
  }

  /** Receives the entries of a matrix. */
  @FunctionalInterface
  public interface EntryVisitor {
    /** Receives one entry. */
    void visit(int row, int column, double value);
  }

  SparseMatrix entries() {
    return coefficients.chain() == null
        ? coefficients.entries()
        : Resources.guarded(coefficients::entries);
  }

  Coefficients coefficients() {
    return coefficients;
  }

  @Override
  public String toString() {
    return rows()
        + " x "
        + columns()
        + " matrix with "
        + (coefficients.chain() == null
            ? entryCount() + " entries"
            : products().size() + " products");
  }
}
