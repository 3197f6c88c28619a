package org.mslcp.internal.blas;

/** The part of a square panel that holds a triangular matrix; a unit diagonal is not read. */
public enum Triangle {
  LOWER(122, 131),
  UNIT_LOWER(122, 132),
  UPPER(121, 131),
  UNIT_UPPER(121, 132);

  final int half;
  final int diagonal;

  Triangle(int half, int diagonal) {
    this.half = half;
    this.diagonal = diagonal;
  }
}
