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
}
