package org.mslcp.modeling;

import java.util.ArrayList;
import java.util.List;

/** Numbers a model's real unknowns, and arranges new ones into matrices. */
final class Variables {
  private int count;

  int count() {
    return count;
  }

  Terms general(Shape shape, String name) {
    requireRoom(shape.entries(), name);
    List<Term> terms = new ArrayList<>();
    for (int row = 0; row < shape.rows(); row++) {
      for (int column = 0; column < shape.columns(); column++) {
        terms.add(new Term(row, column, count++, 1, 0));
      }
    }
    return Terms.of(terms);
  }

  /**
   * One unknown for each coordinate of the matrix cone, in its order. A matrix inequality on the
   * variable then has one entry in each row, by which presolve knows a standard form.
   */
  Terms selfAdjoint(int order, boolean complex) {
    requireRoom(complex ? (long) order * order : order * (order + 1L) / 2, "order");
    List<Term> terms = new ArrayList<>();
    for (int column = 0; column < order; column++) {
      terms.add(new Term(column, column, count++, 1, 0));
      for (int row = column + 1; row < order; row++) {
        addWithMirror(new Term(row, column, count++, 1, 0), terms);
        if (complex) {
          addWithMirror(new Term(row, column, count++, 0, 1), terms);
        }
      }
    }
    return Terms.of(terms);
  }

  private static void addWithMirror(Term term, List<Term> terms) {
    terms.add(term);
    terms.add(term.mirrored());
  }

  private void requireRoom(long more, String name) {
    if (more > Integer.MAX_VALUE - count) {
      throw Checks.refusal(name, more + " more unknowns exceed the limit of 2^31 in all");
    }
  }
}
