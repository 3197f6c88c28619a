package org.mslcp.internal.blas;

/**
 * Whether an operand enters a product as it is stored, or transposed and, if complex, conjugated.
 */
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

  Op opposite() {
    return this == PLAIN ? TRANSPOSED : PLAIN;
  }

  /** The part of the panel that holds some rows of op(panel). */
  Panel rowRange(Panel panel, int from, int count) {
    return this == PLAIN
        ? panel.part(from, 0, count, panel.columns())
        : panel.part(0, from, panel.rows(), count);
  }

  /** The part of the panel that holds some columns of op(panel). */
  Panel columnRange(Panel panel, int from, int count) {
    return opposite().rowRange(panel, from, count);
  }
}
