package org.mslcp.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.Outcome;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.Model;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Accuracy;
import org.mslcp.internal.newton.Facilities;
import org.mslcp.internal.newton.NewtonSolver;
import org.mslcp.internal.newton.Planner;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.newton.Workshop;

/**
 * Makes an answer over the orthant exactly complementary: sets the smaller of each pair to zero,
 * solves the equations that remain, and exchanges any pair that comes out with the wrong sign.
 */
final class Polisher {
  private static final int EXCHANGES = 8;
  private static final int NEWTON_STEPS = 3;

  /**
   * What counts as rounding: this share of a row's own terms, and a hundredth of it of the data.
   */
  private static final double ROUNDING = 1e-12;

  private final Presolved form;
  private final Model model;
  private final int cone;
  private final Facilities facilities;
  private final Stopwatch stopwatch;

  Polisher(Model given, Facilities facilities, Stopwatch stopwatch) {
    form = Presolved.lightly(given);
    model = form.reduced();
    cone = Block.coneDimension(model.blocks());
    this.facilities = facilities;
    this.stopwatch = stopwatch;
  }

  /** A solution whose error is no larger than the given point's, if there is one nearby. */
  Optional<Verdict> improve(Verdict verdict, Checker checker, double tolerance) {
    return complementary(form.apply(verdict.u()))
        .map(u -> form.restore(u, 1))
        .map(u -> new Verdict(Outcome.SOLVED, u, checker.error(u, Double.POSITIVE_INFINITY)))
        .filter(found -> found.error() <= Math.min(tolerance, verdict.error()));
  }

  private Optional<double[]> complementary(double[] u) {
    double[] rows = rows(u);
    BitSet basis = new BitSet();
    for (int k = 0; k < u.length; k++) {
      basis.set(k, k >= cone || u[k] > rows[k]);
    }
    for (int round = 0; round < EXCHANGES; round++) {
      solveOn(basis, u);
      if (!exchange(basis, u)) {
        return isExact(basis, u) ? Optional.of(u) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Corrects u, so that a singular system leaves it near the interior-point answer. */
  private void solveOn(BitSet basis, double[] u) {
    int[] kept = basis.stream().toArray();
    Model equations = model.equationsOf(kept);
    Point point = new Point(equations);
    Arrays.setAll(point.u, k -> u[kept[k]]);
    Workshop workshop = facilities.workshop(equations);
    Strategy strategy = new Planner(equations, false, workshop).cheapest();
    NewtonSolver newton = new NewtonSolver(equations, strategy.create(workshop), point, stopwatch);
    Direction direction = new Direction(kept.length, 0);
    NewtonSolver.Aim aim = new NewtonSolver.Aim(1, null, 0);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      point.updateResidual(equations);
      if (Vectors.largest(point.residual) <= Math.ulp(1.0) || !newton.scale() || !newton.factor()) {
        break;
      }
      newton.sketch(aim, direction);
      newton.finish(aim, Accuracy.STRICT, direction);
      point.advance(direction, 0, 1, 1);
    }
    newton.release();
    workshop.backend().release();
    Arrays.fill(u, 0);
    for (int k = 0; k < kept.length; k++) {
      u[kept[k]] = point.u[k];
    }
  }

  private boolean exchange(BitSet basis, double[] u) {
    double[] rows = rows(u);
    double[] noise = noise(u);
    boolean changed = false;
    for (int k = 0; k < cone; k++) {
      if (basis.get(k) ? u[k] < 0 : rows[k] < -noise[k]) {
        basis.flip(k);
        changed = true;
      }
    }
    return changed;
  }

  private boolean isExact(BitSet basis, double[] u) {
    double[] rows = rows(u);
    double[] noise = noise(u);
    return basis.stream().allMatch(k -> Math.abs(rows[k]) <= noise[k]);
  }

  private double[] rows(double[] u) {
    double[] rows = model.offset().clone();
    model.addProduct(u, rows);
    return rows;
  }

  private double[] noise(double[] u) {
    double[] terms = model.termSizes(u);
    Arrays.setAll(terms, k -> ROUNDING * (terms[k] + Math.abs(model.offset()[k]) + 0.01));
    return terms;
  }
}
