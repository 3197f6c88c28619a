package org.mslcp.io.internal.mps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mslcp.Cone;
import org.mslcp.Matrix;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.Entries;

/**
 * States a quadratic row as a second-order cone. Signed and scaled, the row is a'x + x'Hx/2 ≤ b.
 *
 * <ul>
 *   <li>If H = F'F, that is (b − a'x, 1, Fx) in the rotated cone.
 *   <li>With a = 0 and b ≤ 0, H may also have one term −t² or −uv in columns of its own, whose
 *       bounds fix their signs. Those columns are then the cone's bound.
 * </ul>
 */
final class ConicForm {
  /** As for the objective: few printed digits make a singular matrix indefinite by this much. */
  private static final double LARGEST_REMAINDER = 1e-5;

  /** A remainder below this is the factorisation's own rounding. */
  private static final double NEGLIGIBLE_REMAINDER = 1e-10;

  private final QuadraticRow row;
  private final MpsModel model;
  private final Submatrix hessian;

  /** What the file's row is multiplied by. */
  private final double weight;

  /** The places in the submatrix of t, or of u and v; none if the row has no such term. */
  private final int[] bounds;

  private final Entries matrix = new Entries();

  private ConicForm(QuadraticRow row, MpsModel model) {
    this.row = row;
    this.model = model;
    weight = (row.upper() ? 1 : -1) / magnitude(row);
    Entries weighted = new Entries();
    row.hessian().forEach((i, j, value) -> weighted.add(i, j, weight * value));
    hessian = Submatrix.of(weighted);
    boolean homogeneous = row.linear().size() == 0 && weight * row.limit() <= 0;
    bounds = homogeneous ? boundsOf(hessian.matrix()) : new int[0];
  }

  /**
   * The columns of the largest term among those without a positive diagonal, if they have no other.
   * Any further such columns must be rounding, which the factor shows.
   */
  private static int[] boundsOf(Matrix h) {
    int[] term = {-1, -1};
    double[] largest = {0};
    h.forEachEntry(
        (i, j, value) -> {
          if (Math.abs(value) > largest[0] && h.get(i, i) <= 0 && h.get(j, j) <= 0) {
            largest[0] = Math.abs(value);
            term[0] = Math.min(i, j);
            term[1] = Math.max(i, j);
          }
        });
    boolean[] alone = {largest[0] > 0};
    h.forEachEntry(
        (i, j, value) ->
            alone[0] &= !(j == term[0] && i != term[1]) && !(j == term[1] && i != term[0]));
    return alone[0] ? IntStream.of(term).distinct().toArray() : new int[0];
  }

  /** The cone of one of the model's quadratic rows; bad input if the row is not convex. */
  static ConeConstraint of(int number, QuadraticRow row, MpsModel model) {
    return new ConicForm(row, model).constraint(number);
  }

  /** Dividing by this makes the cone the same whatever the row's unit. */
  private static double magnitude(QuadraticRow row) {
    double affine = Math.max(Math.abs(row.limit()), largest(row.linear()));
    return affine > 0 ? affine : largest(row.hessian());
  }

  private static double largest(Entries entries) {
    double[] largest = {0};
    entries.forEach((i, j, value) -> largest[0] = Math.max(largest[0], Math.abs(value)));
    return largest[0];
  }

  private ConeConstraint constraint(int number) {
    double limit = weight * row.limit();
    boolean rotated = bounds.length != 1;
    int head = rotated ? 2 : 1;
    double[] offset;
    if (bounds.length == 0) {
      row.linear().forEach((unused, column, value) -> matrix.add(0, column, -weight * value));
      offset = new double[head + addFactor(head)];
      offset[0] = limit;
      offset[1] = 1;
    } else {
      addBounds();
      offset = new double[head + addFactor(head) + (limit < 0 ? 1 : 0)];
      offset[offset.length - 1] = limit < 0 ? Math.sqrt(-2 * limit) : 0;
    }
    Cone cone = rotated ? Cone.rotatedSecondOrder(offset.length) : Cone.secondOrder(offset.length);
    return new ConeConstraint(name(), cone, matrix, offset, number, -weight);
  }

  private void addBounds() {
    int first = bounds[0];
    int last = bounds[bounds.length - 1];
    double term = hessian.matrix().get(first, last);
    if (term * sign(first) * sign(last) >= 0) {
      throw notConvex();
    }
    for (int k = 0; k < bounds.length; k++) {
      matrix.add(k, hessian.columns()[bounds[k]], sign(bounds[k]) * Math.sqrt(Math.abs(term)));
    }
  }

  private int sign(int place) {
    int column = hessian.columns()[place];
    if (model.bounds.lower(column) < 0 && model.bounds.upper(column) > 0) {
      throw notConvex(
          "the bounds of " + BadInput.quote(model.columns.get(column)) + " allow either sign");
    }
    return model.bounds.lower(column) >= 0 ? 1 : -1;
  }

  /** Adds the rows of F, for all columns but the bounds, and returns their number. */
  private int addFactor(int firstRow) {
    int[] columns = hessian.columns();
    Entries rest = new Entries();
    hessian
        .matrix()
        .forEachEntry(
            (i, j, value) ->
                rest.add(columns[i], columns[j], Arrays.binarySearch(bounds, j) < 0 ? value : 0));
    Submatrix positive = Submatrix.of(rest);
    Matrix.Cholesky cholesky = positive.matrix().cholesky();
    if (!(cholesky.remainder() <= LARGEST_REMAINDER)) {
      throw notConvex();
    }
    if (cholesky.remainder() > NEGLIGIBLE_REMAINDER) {
      model.warnOnce(
          "rounding",
          row.line(),
          "the quadratic "
              + name()
              + " is convex only up to the rounding of its numbers, so a nearby convex one is used");
    }
    cholesky
        .factor()
        .forEachEntry(
            (k, place, value) -> matrix.add(firstRow + k, positive.columns()[place], value));
    return cholesky.factor().rows();
  }

  private BadInput notConvex() {
    return notConvex(
        "its Q is not "
            + (row.upper() ? "positive" : "negative")
            + " semidefinite, and it is no second-order cone such as x^2 + y^2 <= t^2");
  }

  private BadInput notConvex(String cause) {
    return new BadInput(row.line(), "the quadratic " + name() + " is not convex: " + cause);
  }

  private String name() {
    return "row " + BadInput.quote(row.name());
  }
}
