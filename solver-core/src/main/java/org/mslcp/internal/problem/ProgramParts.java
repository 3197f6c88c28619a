package org.mslcp.internal.problem;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.Coefficients;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.Block;

/**
 * A program's constraints and P as they were given to its builder. The rows of the cones come first
 * in the program, then those of the limits and of the bounds.
 *
 * @param triangular whether {@code quadratic} holds only one triangle of P
 */
public record ProgramParts(
    List<Block> blocks,
    Coefficients matrix,
    SparseMatrix offset,
    RowLimits limits,
    RowLimits bounds,
    SparseMatrix quadratic,
    boolean triangular) {
  public int firstLimit() {
    return matrix.rows();
  }

  public int firstBound() {
    return matrix.rows() + limits.rows();
  }

  int rows() {
    return firstBound() + bounds.rows();
  }

  List<Block> allBlocks() {
    Stream<Block> further =
        Stream.of(limits, bounds)
            .flatMap(each -> each.cones().stream())
            .map(cone -> Block.of(cone.kind(), cone.size()));
    return rows() == firstLimit() ? blocks : Stream.concat(blocks.stream(), further).toList();
  }

  Coefficients wholeMatrix() {
    if (rows() == firstLimit()) {
      return matrix;
    }
    Triplets entries = new Triplets(matrix.entries().entries());
    entries.add(0, 0, 1, matrix.entries());
    limits.addRows(firstLimit(), entries);
    bounds.addRows(firstBound(), entries);
    return new Coefficients(entries.compress(rows(), matrix.columns()));
  }

  SparseMatrix wholeOffset() {
    if (rows() == firstLimit()) {
      return offset;
    }
    double[] further = new double[rows() - firstLimit()];
    limits.writeOffset(limits.lower, limits.upper, 0, further);
    bounds.writeOffset(bounds.lower, bounds.upper, limits.rows(), further);
    Triplets entries = new Triplets(offset.entries());
    entries.add(0, 0, 1, offset);
    entries.add(firstLimit(), 0, 1, SparseMatrix.column(further));
    return entries.compress(rows(), 1);
  }

  SparseMatrix wholeQuadratic() {
    if (!triangular) {
      Arguments.require(
          quadratic.isSymmetric(),
          "quadratic",
          "is not symmetric; give both triangles, or one to quadraticTriangle");
      return quadratic;
    }
    Triplets entries = new Triplets(quadratic.entries());
    BitSet sides = new BitSet();
    quadratic.forEach(
        (i, j, value) -> {
          entries.add(i, j, value);
          if (i != j) {
            entries.add(j, i, value);
            sides.set(i < j ? 0 : 1);
          }
        });
    Arguments.require(
        sides.cardinality() < 2, "quadraticTriangle", "has entries on both sides of the diagonal");
    return entries.compress(quadratic.rows(), quadratic.columns());
  }
}
