package org.mslcp.modeling;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic objective: weighted squares and quadratic forms, plus a real scalar {@link
 * Expression}. It must be convex to be minimised and concave to be maximised; solving throws
 * otherwise.
 */
public final class Quadratic {
  /** The real part of weight · base* metric base; without a metric, weight · ‖base‖². */
  record Square(double weight, Expression base, @Nullable Expression metric) {}

  private final @Nullable Model model;
  private final Combination<List<Square>> squares;
  private final Expression affine;

  private Quadratic(@Nullable Model model, Combination<List<Square>> squares, Expression affine) {
    this.model = model;
    this.squares = squares;
    this.affine = affine;
  }

  static Quadratic of(Expression affine) {
    return new Quadratic(affine.model(), Combination.of(List.of()), affine);
  }

  private static Quadratic of(Square square) {
    return new Quadratic(
        square.base.model(), Combination.of(List.of(square)), Expression.zeros(1, 1));
  }

  /** Returns the sum of the squared magnitudes of all entries of an expression. */
  public static Quadratic sumOfSquares(Expression expression) {
    return of(new Square(1, Checks.present(expression, "expression"), null));
  }

  /**
   * Returns x'Qx for a vector x and a constant square matrix Q; for complex ones, the real part of
   * x*Qx. There is no factor of ½.
   */
  public static Quadratic form(Expression vector, Expression matrix) {
    Checks.present(vector, "vector").requireColumn("vector");
    Checks.present(matrix, "matrix")
        .shape()
        .require(new Shape(vector.rows(), vector.rows()), "matrix");
    if (matrix.model() != null) {
      throw Checks.refusal("matrix", "has variables, but needs to be constant");
    }
    return of(new Square(1, vector, matrix));
  }

  /** Returns the sum with another quadratic. */
  public Quadratic plus(Quadratic other) {
    return new Quadratic(
        Checks.sameModel(model, Checks.present(other, "other").model, "other"),
        squares.plus(1, other.squares),
        affine.plus(other.affine));
  }

  /** Returns the sum with a scalar. */
  public Quadratic plus(Expression other) {
    Expression sum = affine.plus(other);
    return new Quadratic(Checks.sameModel(model, other.model(), "other"), squares, sum);
  }

  /** Returns the difference from a scalar. */
  public Quadratic minus(Expression other) {
    return plus(Checks.present(other, "other").times(-1));
  }

  /** Returns this times a number. A negative one makes a convex quadratic concave. */
  public Quadratic times(double factor) {
    return new Quadratic(model, squares.times(factor), affine.times(factor));
  }

  @Nullable Model model() {
    return model;
  }

  Expression affine() {
    return affine;
  }

  List<Square> squares() {
    return squares.total(Quadratic::concatenate);
  }

  private static List<Square> concatenate(List<Combination.Part<List<Square>>> parts) {
    List<Square> all = new ArrayList<>();
    for (Combination.Part<List<Square>> part : parts) {
      for (Square square : part.value()) {
        all.add(new Square(part.weight() * square.weight, square.base, square.metric));
      }
    }
    return all;
  }
}
