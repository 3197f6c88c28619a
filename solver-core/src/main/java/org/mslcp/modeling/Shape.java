package org.mslcp.modeling;

/** The numbers of rows and columns of an expression or value. */
record Shape(int rows, int columns) {
  static final Shape SCALAR = new Shape(1, 1);

  static Shape checked(int rows, int columns) {
    return new Shape(Checks.size(rows, "rows"), Checks.size(columns, "columns"));
  }

  boolean isScalar() {
    return equals(SCALAR);
  }

  boolean isVector() {
    return rows == 1 || columns == 1;
  }

  boolean isSquare() {
    return rows == columns;
  }

  Shape transposed() {
    return new Shape(/* rows= */ columns, /* columns= */ rows);
  }

  long entries() {
    return (long) rows * columns;
  }

  /** Refuses the named argument, which has this shape, unless the condition holds. */
  void require(boolean condition, String name, Object needed) {
    if (!condition) {
      throw Checks.refusal(name, "is " + this + ", but needs to be " + needed);
    }
  }

  void require(Shape needed, String name) {
    require(equals(needed), name, needed);
  }

  @Override
  public String toString() {
    return rows + " x " + columns;
  }
}
