package org.mslcp.internal.method.activeset;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.mslcp.Cone;
import org.mslcp.StopReason;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.presolve.Equilibration;

/**
 * Block principal pivoting (Júdice and Pires) on a polyhedral model: solves the equations of a
 * guessed active set, and exchanges the pairs that come out with the wrong sign. A small shift of
 * the diagonal makes every basis of a monotone problem regular, and refinement removes it. It keeps
 * its factor from solve to solve, and allocates nothing.
 */
public final class ActiveSet implements Method {
  /**
   * On equilibrated data. With a hundred times more or less, fewer of the Maros-Meszaros problems
   * were solved.
   */
  private static final double SHIFT = 1e-9;

  /** More rounds would cost about as much as the interior-point method. */
  private static final int ROUNDS = 30;

  /** It gives up after so many rounds that have more wrong signs than an earlier one. */
  private static final int SETBACKS = 4;

  private static final int REFINEMENTS = 12;

  /**
   * Shares of the largest equilibrated unknown: what the shift may leave, a wrong sign that is
   * noise, and a residual that is.
   */
  private static final double UNREFINED = 1e-7;

  private static final double NOISE = 1e-13;
  private static final double ROUNDING = 2e-15;

  /** An unknown of this share is in the guessed basis, however large its row. */
  private static final double CLEARLY_POSITIVE = 1e-4;

  private final BasisSystem system;
  private final boolean[] bounded;
  private final boolean[] basic;

  /** The factors that equilibrate the unknowns and the rows. */
  private final double[] unknownScales;

  private final double[] rowScales;
  private final double[] shifts;
  private final double[] u;
  private final double[] rows;
  private final double[] change;

  private AffineModel model;

  private ActiveSet(AffineModel model, BasisSystem system) {
    this.model = model;
    this.system = system;

    int size = model.size();
    bounded = new boolean[size];
    int from = 0;
    for (Block block : model.blocks()) {
      Arrays.fill(bounded, from, from + block.size(), block.kind() != Cone.Kind.ZERO);
      from += block.size();
    }
    basic = new boolean[size];
    unknownScales = new double[size];
    rowScales = new double[size];
    shifts = new double[size];
    u = new double[size];
    rows = new double[size];
    change = new double[size];
    equilibrate();
  }

  /** Empty unless the model is polyhedral, and has sparse or small factors. */
  public static Optional<ActiveSet> of(AffineModel model) {
    return model instanceof OperatorModel || !model.isPolyhedral()
        ? Optional.empty()
        : BasisSystem.of(model).map(system -> new ActiveSet(model, system));
  }

  /** Takes its units from the model's present data. This allocates. */
  public void equilibrate() {
    Equilibration units = new Equilibration(model);
    double[] ones = new double[u.length];
    Arrays.fill(ones, 1);
    Vectors.copy(units.apply(ones), unknownScales);
    Vectors.copy(units.applyToRows(ones), rowScales);
    Arrays.setAll(shifts, k -> SHIFT * unknownScales[k] / rowScales[k]);
    system.forgetBorder();
  }

  /**
   * Turns to a model with the same blocks and patterns; {@code matrices} says whether their values
   * may differ.
   */
  public void adopt(AffineModel next, boolean matrices) {
    model = next;
    if (matrices) {
      system.load(next);
    }
  }

  /** Takes the active set from a point, which may be interior, and may be that of other data. */
  public void guess(double[] point) {
    Vectors.copy(point, u);
    updateRows();
    boolean exact = false;
    for (int k = 0; k < u.length; k++) {
      exact |= bounded[k] && u[k] == 0;
    }
    // Where some unknowns are exactly zero, tiny ones are no noise, as at the end of a decay.
    double size = size();
    double noise = exact ? 0 : UNREFINED * size;
    for (int k = 0; k < u.length; k++) {
      double doubtful = Math.min(CLEARLY_POSITIVE * size, rows[k] * rowScales[k]);
      basic[k] = !bounded[k] || u[k] * unknownScales[k] > Math.max(noise, doubtful);
    }
  }

  /**
   * Pivots from the last active set. Returns whether {@link #point} is then complementary, with no
   * wrong sign; its rows are yet to be checked.
   */
  public boolean solve() {
    // A border on a nearly singular basis loses digits that a fresh factorisation keeps.
    return pivot() || (system.forgetBorder() && pivot());
  }

  private boolean pivot() {
    int fewest = Integer.MAX_VALUE;
    for (int round = 0, setbacks = 0; round < ROUNDS && setbacks < SETBACKS; round++) {
      Team.checkpoint();

      Arrays.fill(u, 0);
      Vectors.copy(model.offset(), rows);
      if (!system.factor(basic, shifts) || !Double.isFinite(correct(false))) {
        return false;
      }
      double noise = UNREFINED * size();
      int wrong = countWrong(noise);
      if (wrong == 0) {
        if (!refine() && system.forgetBorder()) {
          continue;
        }
        noise = NOISE * size();
        wrong = countWrong(noise);
      }
      if (wrong == 0) {
        for (int k = 0; k < u.length; k++) {
          u[k] = bounded[k] && u[k] < 0 ? 0 : u[k];
        }
        return true;
      }
      setbacks += wrong > fewest ? 1 : 0;
      fewest = Math.min(fewest, wrong);
      for (int k = 0; k < u.length; k++) {
        basic[k] ^= violation(k) > noise;
      }
    }
    return false;
  }

  /** The last point, which the next solve overwrites. */
  public double[] point() {
    return u;
  }

  /** Takes a step toward the basis's solution, and returns the largest of its rows. */
  private double correct(boolean refining) {
    system.solve(basic, rows, refining, change);
    Vectors.addScaled(1, change, u);
    updateRows();
    double largest = 0;
    for (int k = 0; k < u.length; k++) {
      double miss = basic[k] ? Math.abs(rows[k]) * rowScales[k] : 0;
      largest = miss <= largest || Double.isNaN(largest) ? largest : miss;
    }
    return largest;
  }

  /** Returns whether only noise is left. */
  private boolean refine() {
    double enough = ROUNDING * size();
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < REFINEMENTS; step++) {
      double residual = correct(true);
      if (!(residual > enough && residual < last / 2)) {
        return residual <= NOISE * size();
      }
      last = residual;
    }
    return false;
  }

  private void updateRows() {
    Vectors.copy(model.offset(), rows);
    model.addProduct(u, rows);
  }

  private double size() {
    double size = 0;
    for (int k = 0; k < u.length; k++) {
      double own = Math.abs(u[k]) * unknownScales[k];
      size = own > size ? own : size;
    }
    return size;
  }

  private double violation(int k) {
    return !bounded[k] ? 0 : basic[k] ? -u[k] * unknownScales[k] : -rows[k] * rowScales[k];
  }

  private int countWrong(double noise) {
    int count = 0;
    for (int k = 0; k < u.length; k++) {
      count += violation(k) > noise ? 1 : 0;
    }
    return count;
  }

  /** Starts from a guess, and takes none of the budget's iterations. */
  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    guess(Objects.requireNonNull(start.guess()));
    return solve() && observer.offerComplementary(u.clone())
        ? StopReason.CONVERGED
        : StopReason.SLOW_PROGRESS;
  }

  @Override
  public double iterationNanos() {
    return 0;
  }

  @Override
  public long bytes() {
    return 0;
  }

  /** All that it holds is on the heap. */
  @Override
  public void release() {}
}
