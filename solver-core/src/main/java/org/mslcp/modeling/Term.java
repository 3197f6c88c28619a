package org.mslcp.modeling;

/** A complex coefficient times a real unknown, or times 1, in one entry of a matrix. */
record Term(int row, int column, int unknown, double real, double imaginary)
    implements Comparable<Term> {
  /** In place of an unknown's number. It sorts first, and loses to any unknown in a maximum. */
  static final int CONSTANT = -1;

  static Term constant(int row, int column, double value) {
    return new Term(row, column, CONSTANT, value, 0);
  }

  boolean isConstant() {
    return unknown == CONSTANT;
  }

  double magnitude() {
    return Math.max(Math.abs(real), Math.abs(imaginary));
  }

  Term at(int newRow, int newColumn) {
    return new Term(newRow, newColumn, unknown, real, imaginary);
  }

  Term with(double newReal, double newImaginary) {
    return new Term(row, column, unknown, newReal, newImaginary);
  }

  Term conjugate() {
    return with(real, -imaginary);
  }

  /** The term of the conjugate transpose. */
  Term mirrored() {
    return new Term(/* row= */ column, /* column= */ row, unknown, real, -imaginary);
  }

  String place() {
    return "(" + row + ", " + column + ")";
  }

  Term plus(Term like) {
    return with(real + like.real, imaginary + like.imaginary);
  }

  Term times(double factor) {
    return factor == 1 ? this : with(factor * real, factor * imaginary);
  }

  /** The product in this term's entry, with the later of the two unknowns. */
  Term times(Term other) {
    return new Term(
        row,
        column,
        Math.max(unknown, other.unknown),
        real * other.real - imaginary * other.imaginary,
        real * other.imaginary + imaginary * other.real);
  }

  /** Orders by row, column and unknown, so like terms compare as equal. */
  @Override
  public int compareTo(Term other) {
    if (row != other.row) {
      return Integer.compare(row, other.row);
    }
    return column != other.column
        ? Integer.compare(column, other.column)
        : Integer.compare(unknown, other.unknown);
  }
}
