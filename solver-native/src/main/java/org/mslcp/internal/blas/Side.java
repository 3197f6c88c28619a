package org.mslcp.internal.blas;

/** The side from which a triangular or symmetric matrix multiplies. */
public enum Side {
  LEFT(141),
  RIGHT(142);

  final int code;

  Side(int code) {
    this.code = code;
  }

  int order(Panel operand) {
    return this == LEFT ? operand.rows() : operand.columns();
  }

  /** The number of columns or rows that are multiplied independently. */
  int vectors(Panel operand) {
    return this == LEFT ? operand.columns() : operand.rows();
  }

  /** Some of those columns or rows. */
  Panel range(Panel operand, int from, int count) {
    return (this == LEFT ? Op.TRANSPOSED : Op.PLAIN).rowRange(operand, from, count);
  }
}
