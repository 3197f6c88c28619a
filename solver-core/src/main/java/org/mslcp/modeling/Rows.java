package org.mslcp.modeling;

import java.util.ArrayList;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;

/** The rows Ax + b of a program, as the real terms of one column, and their cones. */
final class Rows {
  private final List<Cone> cones = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private int count;

  Rows copy() {
    Rows copy = new Rows();
    copy.cones.addAll(cones);
    copy.terms.addAll(terms);
    copy.count = count;
    return copy;
  }

  int count() {
    return count;
  }

  int coneCount() {
    return cones.size();
  }

  /** Adds a cone, whose terms are in the rows from {@link #count} on. */
  void add(Cone cone, List<Term> coneTerms) {
    if (cone.dimension() > Integer.MAX_VALUE - count) {
      throw Checks.refusal("constraint", "exceeds the limit of 2^31 rows in all");
    }
    cones.add(cone);
    terms.addAll(coneTerms);
    count += cone.dimension();
  }

  void addTo(ConicProgram.Builder program, int unknowns) {
    List<Term> entries = new ArrayList<>();
    List<Term> offset = new ArrayList<>();
    for (Term term : terms) {
      if (term.isConstant()) {
        offset.add(term);
      } else {
        entries.add(term.at(term.row(), term.unknown()));
      }
    }
    program.cones(cones).matrix(matrix(count, unknowns, entries)).offset(matrix(count, 1, offset));
  }

  /** The matrix of the terms' real parts, whatever their unknowns. */
  static Matrix matrix(int rows, int columns, List<Term> entries) {
    return Matrix.sparse(
        rows,
        columns,
        entries.stream().mapToInt(Term::row).toArray(),
        entries.stream().mapToInt(Term::column).toArray(),
        entries.stream().mapToDouble(Term::real).toArray());
  }
}
