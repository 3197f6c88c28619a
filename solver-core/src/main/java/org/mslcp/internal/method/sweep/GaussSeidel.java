package org.mslcp.internal.method.sweep;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mslcp.StopReason;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.method.Budget;

/**
 * Nonsmooth Gauss-Seidel sweeps for Coulomb's law (Jean and Moreau): each contact in turn gets the
 * force that nearly solves its own problem. Between sweeps, the point moves on along a conjugate
 * direction (Silcowitz-Hansen, Niebe and Erleben), which restarts when a sweep's change grows.
 *
 * <p>Its state is the forces r and, in the global form, the bodies' velocities v that they give.
 */
public final class GaussSeidel {
  public static final int MOST_SWEEPS = 200_000;

  /**
   * The first check waits until a sweep changes the velocities by this many times the tolerance.
   */
  private static final double FIRST_CHECK = 2.2;

  /** Conjugate directions can cycle. After so many idle sweeps, as many go without them. */
  private static final int SPELL = 300;

  private final Problem problem;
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

  /**
   * (u, 0) = matrix·(r, v) + offset, without further equations.
   *
   * @param scales for each contact, what turns a force into a relative velocity
   * @param restating makes the caller's point from the state
   * @param reading does the reverse
   */
  public record Problem(
      SparseMatrix matrix,
      double[] offset,
      int dimension,
      double[] friction,
      double[] scales,
      UnaryOperator<double[]> restating,
      UnaryOperator<double[]> reading) {}

  /** Measures a point on the caller's problem, and keeps it if it is the best. */
  public interface Check {
    double residual(double[] point);
  }

  /** Empty if the masses do not fall into small blocks. */
  public static Optional<GaussSeidel> of(Problem problem) {
    int forces = problem.dimension * problem.friction.length;
    return forces == problem.offset.length
        ? Optional.of(new GaussSeidel(problem, null))
        : InverseMass.of(problem.matrix, forces).map(inverse -> new GaussSeidel(problem, inverse));
  }

  private GaussSeidel(Problem problem, @Nullable SparseMatrix inverseMass) {
    this.problem = problem;
    this.inverseMass = inverseMass;
    dimension = problem.dimension;
    offset = problem.offset;
    int contacts = problem.friction.length;
    forces = dimension * contacts;
    int expected = problem.matrix.starts()[forces] / 2;
    reads = new ContactRows(contacts, offset.length, expected);
    writes = new ContactRows(contacts, offset.length, inverseMass == null ? 0 : expected);
    steps = new double[4 * contacts];
    // In the global form, a force's column is the negative of its velocity's row.
    SparseMatrix rows = inverseMass == null ? problem.matrix.transpose() : problem.matrix;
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

  /**
   * Sweeps from a point's forces, or from none, until {@code check} finds a residual within the
   * tolerance, or so many sweeps do not halve the change.
   */
  public StopReason run(
      double @Nullable [] start, double tolerance, int patience, Budget budget, Check check) {
    double[] state = start == null ? new double[offset.length] : problem.reading.apply(start);
    double[] before = new double[state.length];
    double[] direction = new double[state.length];
    double[] best = state.clone();
    updateBodies(state);
    double checkBelow = FIRST_CHECK * tolerance;
    double earlier = 0;
    double halved = Double.POSITIVE_INFINITY;
    budget.count(1, 0, 0, Double.NaN);
    for (int idle = 0; ; idle++) {
      Optional<StopReason> limit = budget.limitReached();
      if (limit.isPresent() || idle >= patience) {
        check.residual(problem.restating.apply(updateBodies(best)));
        return limit.orElse(StopReason.SLOW_PROGRESS);
      }
      Vectors.copy(state, before);
      double change = sweep(state);
      budget.count(change, 0, 1, Double.NaN);
      if (change <= checkBelow) {
        double residual = check.residual(problem.restating.apply(updateBodies(state)));
        if (residual <= tolerance) {
          return StopReason.CONVERGED;
        }
        checkBelow = change * Math.max(0.1, Math.min(0.9, tolerance / residual));
      }
      if (change < halved / 2) {
        halved = change;
        idle = 0;
        Vectors.copy(state, best);
      }
      idle = change > 0 && Double.isFinite(change) ? idle : patience;
      double beta = change < earlier && idle / SPELL % 2 == 0 ? Math.pow(change / earlier, 2) : 0;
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
      double limit = problem.friction[contact] * pressure;
      double square = first * first + second * second;
      double share = square > limit * limit ? limit / Math.sqrt(square) : 1;
      double firstChange = share * first - state[at + 1];
      double secondChange = share * second - earlierSecond;
      double moved = rise * rise + firstChange * firstChange + secondChange * secondChange;
      if (moved != 0) {
        squares += moved * problem.scales[contact] * problem.scales[contact];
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
