package org.mslcp.internal.blas;

/** Whether an operand enters a product as it is stored, or transposed. */
public enum Op {
  PLAIN(111),
  TRANSPOSED(112);

  final int code;

  Op(int code) {
    this.code = code;
  }

  int rows(Panel panel) {
    return this == PLAIN ? panel.rows() : panel.columns();
  }

  int columns(Panel panel) {
    return this == PLAIN ? panel.columns() : panel.rows();
  }
}
