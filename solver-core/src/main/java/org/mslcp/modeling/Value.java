package org.mslcp.modeling;

/**
 * The numbers of an expression or a multiplier at a solution. Of a complex value, {@link #scalar},
 * {@link #vector} and {@link #matrix} give the real part, and {@link #imaginary} leads to the rest.
 */
public final class Value {
  private final Expression constant;

  Value(Expression constant) {
    this.constant = constant;
  }

  /**
   * Returns the only entry.
   *
   * @throws IllegalStateException if this is not 1 x 1
   */
  public double scalar() {
    require(constant.shape().isScalar(), "a scalar");
    return vector()[0];
  }

  /**
   * Returns the entries of a column or a row, in a new array.
   *
   * @throws IllegalStateException if this is neither
   */
  public double[] vector() {
    require(constant.shape().isVector(), "a vector");
    double[] entries = new double[(int) constant.shape().entries()];
    for (Term term : constant.terms()) {
      entries[term.row() + term.column()] = term.real();
    }
    return entries;
  }

  /** Returns the rows, in new arrays. A symmetric matrix has both its triangles. */
  public double[][] matrix() {
    double[][] rows = new double[constant.rows()][constant.columns()];
    for (Term term : constant.terms()) {
      rows[term.row()][term.column()] = term.real();
    }
    return rows;
  }

  /** Returns the imaginary part, which is zero for a real value. */
  public Value imaginary() {
    return new Value(constant.imaginary());
  }

  private void require(boolean condition, String needed) {
    if (!condition) {
      throw new IllegalStateException("the value is " + constant.shape() + ", not " + needed);
    }
  }

  @Override
  public String toString() {
    return constant.shape() + " value";
  }
}
