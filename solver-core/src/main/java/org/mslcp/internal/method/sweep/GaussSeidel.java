package org.mslcp.internal.method.sweep;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.StopReason;
import org.mslcp.internal.formulation.CoulombTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Cost;
import org.mslcp.internal.method.Method;
import org.mslcp.internal.method.MethodType;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Setup;
import org.mslcp.internal.method.StallDetector;
import org.mslcp.internal.method.Start;

/**
 * Nonsmooth Gauss-Seidel sweeps for Coulomb's law (Jean and Moreau): each contact in turn gets the
 * force that nearly solves its own problem. Between sweeps, the point moves on along a conjugate
 * direction (Silcowitz-Hansen, Niebe and Erleben), which restarts when a sweep's change grows.
 *
 * <p>Its state is the forces r and, in the global form, the bodies' velocities v that they give.
 */
public final class GaussSeidel implements Method {
  public static final MethodType TYPE =
      new MethodType() {
        @Override
        public Optional<String> objection(Task task) {
          if (!(task instanceof CoulombTask contacts)) {
            return Optional.of(
                "Gauss-Seidel sweeps take only a contact problem under Coulomb's law");
          }
          return contacts.inverseMass().isPresent()
              ? Optional.empty()
              : Optional.of(
                  "Gauss-Seidel sweeps take no equations, and need masses that couple at most a dozen velocities");
        }

        @Override
        public Method create(Setup setup) {
          return new GaussSeidel((CoulombTask) setup.task(), setup.settings().tolerance());
        }

        @Override
        public boolean isMatrixFree() {
          return true;
        }

        @Override
        public int mostIterations() {
          return MOST_SWEEPS;
        }
      };

  /** A sweep costs a few products with W, and FCLIB's slowest samples take tens of thousands. */
  private static final int MOST_SWEEPS = 200_000;

  /**
   * It has stalled after so many sweeps that do not halve the change; a careful attempt waits
   * longer.
   */
  private static final int PATIENCE = 2000;

  private static final int CAREFUL_PATIENCE = 10_000;

  /** What it holds for each entry of the problem. */
  private static final long ENTRY_BYTES = 40;

  /**
   * The first check waits until a sweep changes the velocities by this many times the tolerance.
   */
  private static final double FIRST_CHECK = 2.2;

  /** Conjugate directions can cycle. After so many idle sweeps, as many go without them. */
  private static final int CYCLE = 300;

  private final CoulombTask task;
  private final double tolerance;
  private final double[] friction;

  /** For each contact, what turns a force into a relative velocity. */
  private final double[] scales;

  private final int dimension;
  private final double[] offset;
  private final int forces;
  private final @Nullable SparseMatrix inverseMass;

  /** What a contact's velocity reads of the state, and what its force adds to v. */
  private final ContactRows reads;

  private final ContactRows writes;

  /**
   * For each contact, 1/W_NN, the tangential step, and how r_N moves the two tangential velocities.
   */
  private final double[] steps;

  private GaussSeidel(CoulombTask task, double tolerance) {
    this.task = task;
    this.tolerance = tolerance;
    SparseMatrix matrix = task.system().matrix();
    inverseMass = task.system().bodies() == 0 ? null : task.inverseMass().orElseThrow();
    dimension = task.dimension();
    friction = task.friction();
    offset = task.system().offset();
    int contacts = friction.length;
    scales = new double[contacts];
    Arrays.setAll(
        scales,
        contact -> task.units().mobility(contact) * task.units().weight(contact * dimension));
    forces = dimension * contacts;
    int expected = matrix.starts()[forces] / 2;
    reads = new ContactRows(contacts, offset.length, expected);
    writes = new ContactRows(contacts, offset.length, inverseMass == null ? 0 : expected);
    steps = new double[4 * contacts];
    // In the global form, a force's column is the negative of its velocity's row.
    SparseMatrix rows = inverseMass == null ? matrix.transpose() : matrix;
    double[] block = new double[9];
    for (int contact = 0; contact < contacts; contact++) {
      for (int component = 0; component < dimension; component++) {
        gather(rows, dimension * contact + component, component);
      }
      delassus(contact, block);
      chooseSteps(contact, block);
      reads.endContact();
      writes.endContact();
    }
  }

  private void gather(SparseMatrix rows, int row, int component) {
    for (int k = rows.starts()[row]; k < rows.starts()[row + 1]; k++) {
      int index = rows.rowIndices()[k];
      double value = inverseMass == null ? rows.values()[k] : -rows.values()[k];
      reads.add(component, index, value);
      if (inverseMass != null) {
        for (int at = inverseMass.starts()[index - forces];
            at < inverseMass.starts()[index - forces + 1];
            at++) {
          writes.add(
              component, forces + inverseMass.rowIndices()[at], value * inverseMass.values()[at]);
        }
      }
    }
  }

  /** The tangential step is the inverse of a bound on that block's eigenvalues. */
  private void chooseSteps(int contact, double[] block) {
    double normal = block[0];
    double tangential =
        Math.max(block[4], block[8]) + Math.max(Math.abs(block[5]), Math.abs(block[7]));
    double either = Math.max(normal, tangential) > 0 ? Math.max(normal, tangential) : 1;
    steps[4 * contact] = 1 / (normal > 0 ? normal : either);
    steps[4 * contact + 1] = 1 / (tangential > 0 ? tangential : either);
    steps[4 * contact + 2] = block[3];
    steps[4 * contact + 3] = block[6];
  }

  /** Writes the present contact's own block of W, by rows of three. */
  private void delassus(int contact, double[] block) {
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        block[3 * row + column] =
            inverseMass == null && column < dimension
                ? reads.get(row, dimension * contact + column)
                : 0;
      }
    }
    for (int k = writes.starts[contact]; k < writes.size(); k++) {
      for (int row = 0; row < 3; row++) {
        double read = reads.get(row, writes.indices[k]);
        block[3 * row] += read * writes.values[3 * k];
        block[3 * row + 1] += read * writes.values[3 * k + 1];
        block[3 * row + 2] += read * writes.values[3 * k + 2];
      }
    }
  }

  @Override
  public Cost cost() {
    return Cost.matrixFree((double) ENTRY_BYTES * task.system().matrix().entries(), 0, 0);
  }

  /** Sweeps from a guess's forces, or from none. */
  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    int patience = start.careful() ? CAREFUL_PATIENCE : PATIENCE;
    double[] state = start.guess() == null ? new double[offset.length] : start.guess().clone();
    double[] before = new double[state.length];
    double[] direction = new double[state.length];
    double[] best = state.clone();
    updateBodies(state);
    double checkBelow = FIRST_CHECK * tolerance;
    double earlier = 0;
    StallDetector stalls = new StallDetector();
    boolean stuck = false;
    budget.count(1, 0, 0, Double.NaN);
    while (true) {
      Optional<StopReason> limit = budget.limitReached();
      if (limit.isPresent() || stuck || stalls.isStalled(patience)) {
        observer.check(task.withoutIdleParts(updateBodies(best)));
        return limit.orElse(StopReason.SLOW_PROGRESS);
      }
      Vectors.copy(state, before);
      double change = sweep(state);
      budget.count(change, 0, 1, Double.NaN);
      if (change <= checkBelow) {
        double residual = observer.check(task.withoutIdleParts(updateBodies(state)));
        if (residual <= tolerance) {
          return StopReason.CONVERGED;
        }
        checkBelow = change * Math.max(0.1, Math.min(0.9, tolerance / residual));
      }
      if (stalls.count(change, StallDetector.HALVED)) {
        Vectors.copy(state, best);
      }
      stuck = !(change > 0 && Double.isFinite(change));
      double beta =
          change < earlier && stalls.idle() / CYCLE % 2 == 0 ? Math.pow(change / earlier, 2) : 0;
      double kept = change < earlier || earlier == 0 ? 1 : 0;
      for (int k = 0; k < state.length; k++) {
        double onward = beta * direction[k];
        direction[k] = onward + kept * (state[k] - before[k]);
        state[k] += onward;
      }
      earlier = change;
    }
  }

  /** Computes v afresh from r, and returns the state. */
  private double[] updateBodies(double[] state) {
    if (inverseMass != null) {
      Arrays.fill(state, forces, state.length, 0);
      inverseMass.addProduct(-1, offset, forces, state, forces);
      for (int contact = 0, at = 0; at < forces; contact++, at += dimension) {
        push(contact, state[at], state[at + 1], dimension > 2 ? state[at + 2] : 0, state);
      }
    }
    return state;
  }

  /** Returns the norm of the forces' changes, as relative velocities. */
  private double sweep(double[] state) {
    int[] indices = reads.indices;
    double[] values = reads.values;
    boolean spatial = dimension > 2;
    double squares = 0;
    for (int contact = 0, at = 0; at < forces; contact++, at += dimension) {
      double normal = offset[at];
      double first = offset[at + 1];
      double second = spatial ? offset[at + 2] : 0;
      for (int k = reads.starts[contact], end = reads.starts[contact + 1]; k < end; k++) {
        double entry = state[indices[k]];
        normal += values[3 * k] * entry;
        first += values[3 * k + 1] * entry;
        second += values[3 * k + 2] * entry;
      }
      double pressure = state[at] - steps[4 * contact] * normal;
      pressure = pressure > 0 ? pressure : 0;
      double rise = pressure - state[at];
      double earlierSecond = spatial ? state[at + 2] : 0;
      first = state[at + 1] - steps[4 * contact + 1] * (first + steps[4 * contact + 2] * rise);
      second = earlierSecond - steps[4 * contact + 1] * (second + steps[4 * contact + 3] * rise);
      double limit = friction[contact] * pressure;
      double square = first * first + second * second;
      double share = square > limit * limit ? limit / Math.sqrt(square) : 1;
      double firstChange = share * first - state[at + 1];
      double secondChange = share * second - earlierSecond;
      double moved = rise * rise + firstChange * firstChange + secondChange * secondChange;
      if (moved != 0) {
        squares += moved * scales[contact] * scales[contact];
        state[at] = pressure;
        state[at + 1] = share * first;
        state[at + dimension - 1] = share * (spatial ? second : first);
        push(contact, rise, firstChange, secondChange, state);
      }
    }
    return Math.sqrt(squares);
  }

  private void push(int contact, double normal, double first, double second, double[] state) {
    int[] indices = writes.indices;
    double[] values = writes.values;
    for (int k = writes.starts[contact], end = writes.starts[contact + 1]; k < end; k++) {
      state[indices[k]] +=
          values[3 * k] * normal + values[3 * k + 1] * first + values[3 * k + 2] * second;
    }
  }
}
