package org.mslcp.internal.method.polish;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import org.mslcp.StopReason;
import org.mslcp.internal.check.Scales;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConeUnits;
import org.mslcp.internal.model.Direction;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Accuracy;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.newton.NewtonSolver;
import org.mslcp.internal.newton.Strategies;
import org.mslcp.internal.newton.Strategy;
import org.mslcp.internal.newton.Workspace;

/**
 * Makes an answer over the orthant exactly complementary: sets the smaller of each pair to zero,
 * solves the equations that remain, and exchanges any pair that comes out with the wrong sign.
 */
public final class Polisher implements Method {
  private static final int EXCHANGES = 8;

  /** Each correction gains about twelve digits, and a solution may span thirty. */
  private static final int CORRECTIONS = 5;

  /** This share of a row's own scale counts as rounding. */
  private static final double ROUNDING = 1e-12;

  private static final double FIRST_SHARE = 1e-2;

  /**
   * An unknown begins as nonzero unless its row is this many times larger. Unknowns leave a basis
   * together but may enter it one by one, so the first try leans toward keeping them.
   */
  private static final double[] BIASES = {30, 1.0 / 30};

  private final Formulation form;
  private final AffineModel model;
  private final int cone;
  private final ConeUnits units;
  private final Scales scales;
  private final Context context;
  private final Stopwatch stopwatch;

  /** Takes a formulation that is only reordered and scaled. */
  public Polisher(Formulation form, Context context) {
    this.form = form;
    model = form.reduced();
    cone = Block.coneDimension(model.blocks());
    units = new ConeUnits(model.blocks(), model.size());
    scales = new Scales(model, units);
    this.context = context;
    this.stopwatch = context.stopwatch();
  }

  /** Starts from a guess, and takes none of the budget's iterations. */
  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    double[] guess = form.apply(Objects.requireNonNull(start.guess()));
    for (double bias : BIASES) {
      if (complementary(guess.clone(), bias).filter(observer::offerComplementary).isPresent()) {
        return StopReason.CONVERGED;
      }
    }
    return StopReason.SLOW_PROGRESS;
  }

  @Override
  public double iterationNanos() {
    return 0;
  }

  @Override
  public long bytes() {
    return 0;
  }

  /** Each round frees its own system. */
  @Override
  public void release() {}

  private Optional<double[]> complementary(double[] u, double bias) {
    double[] rows = rows(u);
    BitSet basis = new BitSet();
    for (int k = 0; k < u.length; k++) {
      basis.set(k, k >= cone || bias * u[k] > rows[k]);
    }
    for (int round = 0; round < EXCHANGES; round++) {
      boolean exact = solveOn(basis, u);
      if (!exchange(basis, u)) {
        return exact ? Optional.of(u) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /**
   * Corrects u, so that a singular system leaves it near the interior-point answer. Returns whether
   * the basis's rows are then zero but for rounding.
   */
  private boolean solveOn(BitSet basis, double[] u) {
    int[] kept = basis.stream().toArray();
    Arrays.setAll(u, k -> basis.get(k) ? u[k] : 0);
    AffineModel equations = model.equationsOf(kept);
    Workspace workspace = context.workspace(equations);
    Strategy strategy = new Strategies(equations, false, workspace).cheapest();
    NewtonSolver newton =
        new NewtonSolver(equations, strategy.create(workspace), new Point(equations), stopwatch);
    try {
      Direction direction = new Direction(kept.length, 0);
      for (int step = 0; ; step++) {
        double[] rows = rows(u);
        double[] noise = noise(u);
        boolean exact = Arrays.stream(kept).allMatch(k -> Math.abs(rows[k]) <= noise[k]);
        // A first correction leaves far less than that, so only as little makes it needless.
        boolean enough =
            step > 0
                ? exact
                : Arrays.stream(kept).allMatch(k -> Math.abs(rows[k]) <= FIRST_SHARE * noise[k]);
        if (enough || step == CORRECTIONS || (step == 0 && !(newton.scale() && newton.factor()))) {
          return exact;
        }
        newton.respond(
            equations,
            Arrays.stream(kept).mapToDouble(k -> -rows[k]).toArray(),
            Accuracy.FULL,
            direction);
        for (int k = 0; k < kept.length; k++) {
          u[kept[k]] += direction.u[k];
        }
      }
    } finally {
      newton.release();
      workspace.backend().release();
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

  private double[] rows(double[] u) {
    double[] rows = model.offset().clone();
    model.addProduct(u, rows);
    return rows;
  }

  private double[] noise(double[] u) {
    double[] noise = units.spread(scales.at(u).rows());
    // A row that no constant reaches has no scale, and must all but vanish.
    Arrays.setAll(noise, k -> ROUNDING * (Double.isFinite(noise[k]) ? noise[k] : ROUNDING));
    return noise;
  }
}
