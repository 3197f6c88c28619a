package org.mslcp;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.mslcp.internal.matrix.SparseMatrix;

/** What must stay the same among the problems of a {@link PreparedSolver}. */
final class PreparedStructure {
  private final Problem prepared;

  PreparedStructure(Problem prepared) {
    this.prepared = prepared;
  }

  /**
   * Refuses a problem with another structure. Returns it with the prepared patterns, since {@link
   * Matrix#dense} leaves out an entry that has become zero.
   */
  Problem conform(Problem problem) {
    Arguments.require(
        problem.getClass() == prepared.getClass(),
        "problem",
        "is a "
            + problem.getClass().getSimpleName()
            + ", but a "
            + prepared.getClass().getSimpleName()
            + " was prepared");
    if (problem instanceof ConicProgram program && prepared instanceof ConicProgram first) {
      requireCones(program.cones());
      return program.withMatrices(
          embed(program.matrix(), first.matrix(), "matrix"),
          embed(program.quadratic(), first.quadratic(), "quadratic"));
    }
    if (problem instanceof ComplementarityProblem lcp
        && prepared instanceof ComplementarityProblem first) {
      requireCones(lcp.cones());
      requireSame(lcp.free(), first.free(), "free");
      return lcp.withMatrix(embed(lcp.matrix(), first.matrix(), "matrix"));
    }
    if (problem instanceof OperatorProblem operator && prepared instanceof OperatorProblem first) {
      requireCones(operator.cones());
      requireSame(operator.free(), first.free(), "free");
    }
    if (problem instanceof BoxProblem box && prepared instanceof BoxProblem first) {
      embed(box.matrix(), first.matrix(), "matrix");
    }
    if (problem instanceof ContactProblem contact && prepared instanceof ContactProblem first) {
      requireSame(contact.dimension(), first.dimension(), "dimension");
      Map<String, Matrix> parts = new TreeMap<>(contact.form().system().parts());
      Map<String, Matrix> firstParts = new TreeMap<>(first.form().system().parts());
      requireSame(parts.keySet(), firstParts.keySet(), "matrices");
      parts.forEach(
          (name, part) -> embed(part, Objects.requireNonNull(firstParts.get(name)), name));
    }
    return problem;
  }

  private void requireCones(List<Cone> cones) {
    if (!cones.equals(prepared.cones())) {
      requireSame(cones.size(), prepared.cones().size(), "the number of cones");
      for (int k = 0; k < cones.size(); k++) {
        requireSame(cones.get(k), prepared.cones().get(k), "cones[" + k + "]");
      }
    }
  }

  private static void requireSame(Object found, Object expected, String name) {
    if (!found.equals(expected)) {
      throw new IllegalArgumentException(
          name + ": is " + found + ", but was prepared as " + expected);
    }
  }

  private static Matrix embed(Matrix matrix, Matrix first, String name) {
    Arguments.shape(matrix, first.rows(), first.columns(), name);
    if (matrix.chain() != null || first.chain() != null) {
      return matrix;
    }
    SparseMatrix pattern = first.entries();
    if (pattern.hasPatternOf(matrix.entries())) {
      return matrix;
    }
    double[] values = new double[pattern.entries()];
    matrix.forEachEntry(
        (row, column, value) -> {
          int at = pattern.seek(row, column);
          if (at < pattern.starts()[column + 1] && pattern.rowIndices()[at] == row) {
            values[at] = value;
          } else if (value != 0) {
            throw new IllegalArgumentException(
                name
                    + ": the entry in row "
                    + row
                    + " and column "
                    + column
                    + " is not in the prepared pattern");
          }
        });
    return new Matrix(pattern.withValues(values));
  }
}
