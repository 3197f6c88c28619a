package org.mslcp.internal.problem;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.mslcp.Cone;
import org.mslcp.OperatorProblem;
import org.mslcp.PreparedSolver;
import org.mslcp.Problem;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.Coefficients;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.presolve.GivenProgram;

/** What must stay the same among the problems of a {@link PreparedSolver}. */
public record PreparedStructure(Problem prepared, GivenProblem first) {
  /**
   * Refuses a problem with another structure. Returns its data with the prepared patterns, since a
   * dense matrix leaves out an entry that has become zero.
   */
  public GivenProblem conform(Problem problem, GivenProblem given) {
    if (problem.getClass() != prepared.getClass()) {
      throw new IllegalArgumentException(
          "problem: is a "
              + problem.getClass().getSimpleName()
              + ", but a "
              + prepared.getClass().getSimpleName()
              + " was prepared");
    }
    if (given instanceof ProgramForm form && first instanceof ProgramForm earlier) {
      requireCones(problem.cones());
      GivenProgram program = form.program();
      Coefficients a = embed(program.a(), earlier.program().a());
      SparseMatrix p = embed(program.p(), earlier.program().p(), "quadratic");
      return new ProgramForm(
          program.with(program.blocks(), a, program.b(), p, program.c()), form.sign());
    }
    if (given instanceof ComplementarityForm lcp && first instanceof ComplementarityForm earlier) {
      requireCones(problem.cones());
      requireSame(lcp.free(), earlier.free(), "free");
      return new ComplementarityForm(
          lcp.blocks(),
          embed(lcp.matrix(), earlier.matrix(), "matrix"),
          lcp.offset(),
          lcp.ownStart());
    }
    if (problem instanceof OperatorProblem operator
        && prepared instanceof OperatorProblem earlier) {
      requireCones(operator.cones());
      requireSame(operator.free(), earlier.free(), "free");
    }
    if (given instanceof BoxForm box && first instanceof BoxForm earlier) {
      embed(box.matrix(), earlier.matrix(), "matrix");
    }
    if (given instanceof ContactForm contact && first instanceof ContactForm earlier) {
      requireSame(contact.contacts().dimension(), earlier.contacts().dimension(), "dimension");
      Map<String, SparseMatrix> parts = new TreeMap<>(contact.contacts().system().parts());
      Map<String, SparseMatrix> firstParts = new TreeMap<>(earlier.contacts().system().parts());
      requireSame(parts.keySet(), firstParts.keySet(), "matrices");
      parts.forEach(
          (name, part) -> embed(part, Objects.requireNonNull(firstParts.get(name)), name));
    }
    return given;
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

  private static Coefficients embed(Coefficients a, Coefficients first) {
    Arguments.shape(a.rows(), a.columns(), first.rows(), first.columns(), "matrix");
    return a.chain() != null || first.chain() != null
        ? a
        : new Coefficients(embed(a.entries(), first.entries(), "matrix"));
  }

  private static SparseMatrix embed(SparseMatrix matrix, SparseMatrix pattern, String name) {
    Arguments.shape(matrix, pattern.rows(), pattern.columns(), name);
    if (pattern.hasPatternOf(matrix)) {
      return matrix;
    }
    double[] values = new double[pattern.entries()];
    matrix.forEach(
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
    return pattern.withValues(values);
  }
}
