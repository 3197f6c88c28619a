package org.mslcp.internal.method.activeset;

import java.util.Arrays;
import java.util.Optional;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.OperatorModel;
import org.mslcp.internal.presolve.Equilibration;

/**
 * Pivots from the active set of a related problem, on a factor that it keeps from solve to solve,
 * and allocates nothing. A small shift of the diagonal makes every basis of a monotone problem
 * regular, and refinement removes it.
 */
public final class ActiveSet implements BlockPivoting.BasisSolver {
  /**
   * On equilibrated data. With a hundred times more or less, fewer of the Maros-Meszaros problems
   * were solved.
   */
  private static final double SHIFT = 1e-9;

  /** More rounds would cost about as much as the interior-point method. */
  private static final int ROUNDS = 30;

  /** Each must halve the residual, and most gain several digits. */
  private static final int REFINEMENTS = 12;

  /** The shift may leave an error of this share of the largest equilibrated unknown. */
  private static final double SHIFT_ERROR = 100 * SHIFT;

  /** Refinement aims at a residual of this share, about ten units in the last place. */
  private static final double RESIDUAL_GOAL = 2e-15;

  /** Where it stalls, it leaves up to this share, so a smaller wrong sign means nothing. */
  private static final double REFINED_ERROR = 1e-13;

  /** An unknown of this share is in the guessed basis, however large its row. */
  private static final double CLEARLY_POSITIVE = 1e-4;

  private final BasisSystem system;
  private final BlockPivoting pivoting;
  private final boolean[] basic;

  /** The factors that equilibrate the unknowns and the rows. */
  private final double[] unknownScales;

  private final double[] rowScales;
  private final double[] shifts;
  private final double[] u;
  private final double[] rows;
  private final double[] change;

  private AffineModel model;

  /** The error of the present equilibrated unknowns and rows. */
  private double error;

  private ActiveSet(AffineModel model, BasisSystem system) {
    this.model = model;
    this.system = system;

    pivoting = new BlockPivoting(model);
    basic = pivoting.basic;
    u = pivoting.u;
    rows = pivoting.rows;
    int size = model.size();
    unknownScales = new double[size];
    rowScales = new double[size];
    shifts = new double[size];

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
    pivoting.updateRows(model);
    boolean exact = false;
    for (int k = 0; k < u.length; k++) {
      exact |= !pivoting.free[k] && u[k] == 0;
    }
    // Where some unknowns are exactly zero, tiny ones are no noise, as at the end of a decay.
    double size = size();
    double noise = exact ? 0 : SHIFT_ERROR * size;
    for (int k = 0; k < u.length; k++) {
      double doubtful = Math.min(CLEARLY_POSITIVE * size, rows[k] * rowScales[k]);
      basic[k] = pivoting.free[k] || u[k] * unknownScales[k] > Math.max(noise, doubtful);
    }
  }

  /**
   * Pivots from the last active set. Returns whether {@link #point} is then complementary, with no
   * wrong sign; its rows are yet to be checked.
   */
  public boolean solve() {
    // A border on a nearly singular basis loses digits that a fresh factorisation keeps.
    return pivoting.run(this, ROUNDS) || (system.forgetBorder() && pivoting.run(this, ROUNDS));
  }

  /** The last point, which the next solve overwrites. */
  public double[] point() {
    return u;
  }

  @Override
  public boolean solveOnBasis() {
    Arrays.fill(u, 0);
    Vectors.copy(model.offset(), rows);
    boolean solved = system.factor(basic, shifts) && Double.isFinite(correct(false));
    error = SHIFT_ERROR * size();
    return solved;
  }

  @Override
  public boolean refine() {
    if (!removeShift() && system.forgetBorder()) {
      return solveOnBasis() && refine();
    }
    error = REFINED_ERROR * size();
    return true;
  }

  @Override
  public boolean hasWrongSign(int k) {
    return (basic[k] ? u[k] * unknownScales[k] : rows[k] * rowScales[k]) < -error;
  }

  /** Takes a step toward the basis's solution, and returns the largest of its rows. */
  private double correct(boolean refining) {
    system.solve(basic, rows, refining, change);
    Vectors.addScaled(1, change, u);
    pivoting.updateRows(model);
    double largest = 0;
    for (int k = 0; k < u.length; k++) {
      double miss = basic[k] ? Math.abs(rows[k]) * rowScales[k] : 0;
      largest = miss <= largest || Double.isNaN(largest) ? largest : miss;
    }
    return largest;
  }

  /** Returns whether only noise is left. */
  private boolean removeShift() {
    double enough = RESIDUAL_GOAL * size();
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < REFINEMENTS; step++) {
      double residual = correct(true);
      if (!(residual > enough && residual < last / 2)) {
        return residual <= REFINED_ERROR * size();
      }
      last = residual;
    }
    return false;
  }

  private double size() {
    double size = 0;
    for (int k = 0; k < u.length; k++) {
      double own = Math.abs(u[k]) * unknownScales[k];
      size = own > size ? own : size;
    }
    return size;
  }
}
