package org.mslcp.modeling;

import java.util.ArrayList;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.modeling.Quadratic.Square;

/** Multiplies out an objective, and joins it with the constraints' rows into a program. */
final class Compilation {
  /**
   * The square of an entry with k terms has k². A longer entry than this gets an unknown of its own
   * and an equation, which keeps the program linear in the size of the model.
   */
  private static final int MOST_TERMS_SQUARED = 4;

  private final Rows rows;
  private int unknowns;

  /**
   * The objective's monomials: a coefficient times the unknowns "row" and "column", or CONSTANT.
   */
  private final List<Term> monomials = new ArrayList<>();

  private Compilation(Rows rows, int unknowns) {
    this.rows = rows;
    this.unknowns = unknowns;
  }

  /** The model's unknowns and rows come first, and those that the squares add follow. */
  static ConicProgram of(Quadratic objective, boolean maximizes, Rows rows, int unknowns) {
    Compilation compilation = new Compilation(rows.copy(), unknowns);
    for (Term term : objective.affine().terms()) {
      compilation.addMonomial(term.unknown(), Term.CONSTANT, term.real());
    }
    // A difference of squares, such as a variance, is convex only in the original unknowns.
    boolean eachConvex =
        objective.squares().stream()
            .allMatch(square -> maximizes ? square.weight() <= 0 : square.weight() >= 0);
    for (Square square : objective.squares()) {
      Terms base = square.base().terms();
      compilation.addSquare(square, eachConvex ? compilation.shortened(base) : base);
    }
    return compilation.program(maximizes);
  }

  private Terms shortened(Terms base) {
    List<Term> terms = new ArrayList<>();
    for (List<Term> entry : base.entries()) {
      if (entry.size() <= MOST_TERMS_SQUARED) {
        terms.addAll(entry);
        continue;
      }
      Term first = entry.get(0);
      terms.add(new Term(first.row(), first.column(), define(entry, false), 1, 0));
      if (entry.stream().anyMatch(term -> term.imaginary() != 0)) {
        terms.add(new Term(first.row(), first.column(), define(entry, true), 0, 1));
      }
    }
    return Terms.of(terms);
  }

  /** A new unknown that equals the real or imaginary part of an entry. */
  private int define(List<Term> entry, boolean imaginary) {
    List<Term> equation = new ArrayList<>();
    for (Term term : entry) {
      double value = imaginary ? term.imaginary() : term.real();
      if (value != 0) {
        equation.add(new Term(rows.count(), 0, term.unknown(), value, 0));
      }
    }
    equation.add(new Term(rows.count(), 0, unknowns, -1, 0));
    rows.add(Cone.zero(1), equation);
    return unknowns++;
  }

  private void addSquare(Square square, Terms base) {
    Expression metric = square.metric();
    if (metric == null) {
      Term weight = Term.constant(0, 0, square.weight());
      base.entries().forEach(entry -> addProduct(entry, weight, entry));
      return;
    }
    for (Term term : metric.terms()) {
      addProduct(base.row(term.row()), term.times(square.weight()), base.row(term.column()));
    }
  }

  private void addProduct(List<Term> conjugated, Term weight, List<Term> plain) {
    for (Term left : conjugated) {
      Term weighted = left.conjugate().times(weight);
      for (Term right : plain) {
        addMonomial(left.unknown(), right.unknown(), weighted.times(right).real());
      }
    }
  }

  private void addMonomial(int first, int second, double coefficient) {
    monomials.add(Term.constant(Math.max(first, second), Math.min(first, second), coefficient));
  }

  private ConicProgram program(boolean maximizes) {
    ConicProgram.Builder program = ConicProgram.builder();
    double[] linear = new double[unknowns];
    List<Term> hessian = new ArrayList<>();
    for (Term monomial : Terms.of(monomials)) {
      if (monomial.row() == Term.CONSTANT) {
        program.constant(monomial.real());
      } else if (monomial.column() == Term.CONSTANT) {
        linear[monomial.row()] = monomial.real();
      } else {
        hessian.add(monomial);
        hessian.add(monomial.mirrored());
      }
    }
    rows.addTo(program, unknowns);
    return (maximizes ? program.maximize(linear) : program.minimize(linear))
        .quadratic(Rows.matrix(unknowns, unknowns, hessian))
        .violationScale(ConicProgram.ViolationScale.ROW_BY_ROW)
        .build();
  }
}
