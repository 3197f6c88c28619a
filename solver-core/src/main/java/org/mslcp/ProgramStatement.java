package org.mslcp;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.mslcp.internal.matrix.Triplets;

/**
 * A program's constraints and P as they were given to its builder. The rows of the cones come first
 * in the program, then those of the limits and of the bounds.
 *
 * @param triangular whether {@code quadratic} holds only one triangle of P
 */
record ProgramStatement(
    List<Cone> cones,
    Matrix matrix,
    Matrix offset,
    RowLimits limits,
    RowLimits bounds,
    Matrix quadratic,
    boolean triangular) {
  int firstLimit() {
    return matrix.rows();
  }

  int firstBound() {
    return matrix.rows() + limits.rows();
  }

  int rows() {
    return firstBound() + bounds.rows();
  }

  List<Cone> allCones() {
    return rows() == firstLimit()
        ? cones
        : Stream.of(cones, limits.cones(), bounds.cones()).flatMap(List::stream).toList();
  }

  Matrix wholeMatrix() {
    if (rows() == firstLimit()) {
      return matrix;
    }
    Triplets entries = new Triplets(matrix.entryCount());
    entries.add(0, 0, 1, matrix.entries());
    limits.addRows(firstLimit(), entries);
    bounds.addRows(firstBound(), entries);
    return new Matrix(entries.compress(rows(), matrix.columns()));
  }

  Matrix wholeOffset() {
    if (rows() == firstLimit()) {
      return offset;
    }
    double[] further = new double[rows() - firstLimit()];
    limits.writeOffset(limits.lower, limits.upper, 0, further);
    bounds.writeOffset(bounds.lower, bounds.upper, limits.rows(), further);
    Triplets entries = new Triplets(offset.entryCount());
    entries.add(0, 0, 1, offset.entries());
    for (int k = 0; k < further.length; k++) {
      if (further[k] != 0) {
        entries.add(firstLimit() + k, 0, further[k]);
      }
    }
    return new Matrix(entries.compress(rows(), 1));
  }

  Matrix wholeQuadratic() {
    if (!triangular) {
      Arguments.require(
          quadratic.entries().isSymmetric(),
          "quadratic",
          "is not symmetric; give both triangles, or one to quadraticTriangle");
      return quadratic;
    }
    Triplets entries = new Triplets(quadratic.entryCount());
    BitSet sides = new BitSet();
    quadratic.forEachEntry(
        (i, j, value) -> {
          entries.add(i, j, value);
          if (i != j) {
            entries.add(j, i, value);
            sides.set(i < j ? 0 : 1);
          }
        });
    Arguments.require(
        sides.cardinality() < 2, "quadraticTriangle", "has entries on both sides of the diagonal");
    return new Matrix(entries.compress(quadratic.rows(), quadratic.columns()));
  }
}
