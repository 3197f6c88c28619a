package org.mslcp.examples;

import static org.mslcp.modeling.Expression.constant;

import java.util.Arrays;
import java.util.Locale;
import org.mslcp.Status;
import org.mslcp.modeling.Constraint;
import org.mslcp.modeling.Expression;
import org.mslcp.modeling.Model;
import org.mslcp.modeling.ModelSolution;
import org.mslcp.modeling.Quadratic;

/**
 * A string of unit length, held at height 0 at both ends, sags under an even load onto a floor. Its
 * shape has the least energy, and the floor's multipliers are the forces of contact. It leaves the
 * floor at the distance √(2·depth/load) from each end.
 */
public final class Obstacle {
  private Obstacle() {}

  record Rest(Status status, double[] heights, double[] forces) {}

  static Rest settle(int segments, double load, double depth) {
    double spacing = 1.0 / segments;

    Model model = Model.create();
    Expression inner = model.vector(segments - 1);
    Expression heights = Expression.stack(constant(0), inner, constant(0));
    Expression rises = heights.slice(1, segments + 1).minus(heights.slice(0, segments));
    Constraint floor = model.atLeast(heights, -depth);
    model.minimize(
        Quadratic.sumOfSquares(rises).times(0.5 / spacing).plus(inner.sum().times(load * spacing)));

    ModelSolution solution = model.solve();
    return new Rest(
        solution.status(), solution.value(heights).vector(), solution.multiplier(floor).vector());
  }

  public static void main(String[] arguments) {
    Rest rest = settle(200, 32, 1);
    System.out.printf(
        Locale.ROOT,
        "%s: the floor carries %.2f of the load of 32%n",
        rest.status(),
        Arrays.stream(rest.forces()).sum());
  }
}
