package org.mslcp;

import java.util.List;
import java.util.stream.Stream;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.boundary.Resources;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.problem.OperatorTerm;
import org.mslcp.internal.tensor.DirectBackend;

/**
 * A square linear map that is applied without storing its matrix: the M of an {@link
 * OperatorProblem}. Instances are immutable. A map of symmetric matrices of order n acts on the n(n
 * + 1)/2 coordinates of {@link Cone#psd}.
 *
 * <pre>{@code
 * Operator m = Operator.lyapunov(a).plus(Operator.weights(w).times(0.1));
 * }</pre>
 */
public final class Operator {
  /**
   * A linear function. A solve calls it from one thread at a time, which need not be the caller's.
   * Solves that run side by side may call it at once.
   */
  @FunctionalInterface
  public interface Function {
    /** Writes the image of x, which it may overwrite, to a vector of zeros. */
    void apply(ConeVector x, ConeVector image);
  }

  private final int size;
  private final List<OperatorTerm> terms;

  private Operator(long size, List<OperatorTerm> terms) {
    Arguments.require(
        size <= Arguments.MAX_DIMENSION,
        "operator",
        "the size " + size + " exceeds the limit of " + Arguments.MAX_DIMENSION);
    this.size = (int) size;
    this.terms = terms;
  }

  private Operator(int size, OperatorTerm.Source source) {
    this(size, List.of(new OperatorTerm(1, 0, source)));
  }

  /**
   * Returns the operator of a function on these cones and free unknowns. Its transpose is the
   * function with y'M(x) = M'(y)'x. A solve first tests both on random vectors.
   */
  public static Operator of(List<Cone> cones, int free, Function function, Function transpose) {
    Arguments.require(free >= 0, "free", "must not be negative, but is " + free);
    List<Cone> copy = Arguments.cones(cones);
    int size = Arguments.dimension(copy, free);
    return new Operator(
        size,
        new OperatorTerm.Functions(
            () -> new ConeVector(copy, size),
            Arguments.present(function, "function"),
            Arguments.present(transpose, "transpose")));
  }

  /** Returns the operator of a square matrix. */
  public static Operator of(Matrix matrix) {
    return new Operator(order(matrix, "matrix"), new OperatorTerm.Stored(matrix.entries()));
  }

  /** Returns X ↦ AX + XA'. It is monotone if A + A' is positive semidefinite. */
  public static Operator lyapunov(Matrix a) {
    return new Operator(cone(a, "a").dimension(), new OperatorTerm.Products(a.entries(), null));
  }

  /** Returns X ↦ X − AXA'. It is monotone if A's norm is at most 1. */
  public static Operator stein(Matrix a) {
    return products(a, a)
        .times(-0.5)
        .plus(of(new Matrix(SparseMatrix.identity(cone(a, "a").dimension()))));
  }

  /** Returns X ↦ AXB' + BXA'. */
  public static Operator products(Matrix a, Matrix b) {
    Cone cone = cone(a, "a");
    Arguments.shape(Arguments.present(b, "b"), a.rows(), a.rows(), "b");
    return new Operator(cone.dimension(), new OperatorTerm.Products(a.entries(), b.entries()));
  }

  /** Returns the map that multiplies each entry of X by that of a symmetric W. */
  public static Operator weights(Matrix w) {
    Cone cone = cone(w, "w");
    Arguments.require(w.entries().isSymmetric(), "w", "is not symmetric");
    Triplets diagonal = new Triplets(w.entryCount() / 2);
    w.entries()
        .lowerTriangle()
        .forEach(
            (i, j, weight) -> diagonal.add(cone.coordinate(i, j), cone.coordinate(i, j), weight));
    return of(new Matrix(diagonal.compress(cone.dimension(), cone.dimension())));
  }

  private static int order(Matrix matrix, String name) {
    Arguments.shape(Arguments.present(matrix, name), matrix.rows(), matrix.rows(), name);
    return matrix.rows();
  }

  private static Cone cone(Matrix matrix, String name) {
    Arguments.require(order(matrix, name) > 0, name, "has no rows");
    return Cone.psd(matrix.rows());
  }

  /** Returns the length of the vectors that it maps. */
  public int size() {
    return size;
  }

  /** Returns the sum with an operator of the same size. */
  public Operator plus(Operator other) {
    Arguments.require(
        Arguments.present(other, "other").size == size,
        "other",
        "has size " + other.size + ", but needs " + size);
    return with(size, other, 0);
  }

  /** Returns a multiple. */
  public Operator times(double factor) {
    Arguments.require(Double.isFinite(factor), "factor", factor + " is not finite");
    return new Operator(
        size,
        terms.stream()
            .map(term -> new OperatorTerm(factor * term.weight(), term.from(), term.source()))
            .toList());
  }

  /** Returns [M 0; 0 N], where N is the other: its coordinates follow this one's. */
  public Operator beside(Operator other) {
    return with((long) size + Arguments.present(other, "other").size, other, size);
  }

  /**
   * Returns [M right; below corner], with further coordinates for further cones or free unknowns.
   * With below = −right' and a zero corner, those are the multipliers of constraints, and it stays
   * monotone.
   */
  public Operator bordered(Matrix right, Matrix below, Matrix corner) {
    int more = order(corner, "corner");
    Arguments.shape(Arguments.present(right, "right"), size, more, "right");
    Arguments.shape(Arguments.present(below, "below"), more, size, "below");
    int whole = new Operator((long) size + more, terms).size;
    Triplets border = new Triplets(right.entryCount() + below.entryCount());
    border.add(0, size, 1, right.entries());
    border.add(size, 0, 1, below.entries());
    border.add(size, size, 1, corner.entries());
    return with(whole, of(new Matrix(border.compress(whole, whole))), 0);
  }

  private Operator with(long newSize, Operator other, int from) {
    return new Operator(
        newSize,
        Stream.concat(
                terms.stream(),
                other.terms.stream()
                    .map(
                        term -> new OperatorTerm(term.weight(), from + term.from(), term.source())))
            .toList());
  }

  /**
   * Returns the image of a vector. Each call sets up BLAS anew, so it is for tests and data, not
   * for loops.
   */
  public double[] multiply(double[] vector) {
    Arguments.length(Arguments.finite(vector, "vector").length, size, "vector");
    return Resources.inSession(
        Settings.defaults().threads(),
        0,
        session -> {
          double[] image = new double[size];
          OperatorTerm.sum(terms, new DirectBackend(session))
              .addProduct(false, 1, vector, image, 0);
          return image;
        });
  }

  List<OperatorTerm> terms() {
    return terms;
  }

  @Override
  public String toString() {
    return "operator of size " + size;
  }
}
