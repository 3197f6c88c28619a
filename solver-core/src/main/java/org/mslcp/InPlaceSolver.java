package org.mslcp;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.boundary.Resources;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.problem.InPlaceProgram;
import org.mslcp.internal.problem.PreparedSession;
import org.mslcp.internal.problem.ProgramData;
import org.mslcp.internal.problem.ProgramForm;
import org.mslcp.internal.problem.Session;

/**
 * Solves a program again and again, as in a control loop. It takes new numbers in place, and writes
 * its answers into the caller's arrays.
 *
 * <p>For a linear or quadratic program whose factors are sparse or small, a solve pivots from the
 * last active set, on the calling thread and with next to no allocation. That takes no iterations,
 * so the listener is not called. Where it fails, and for any other program, the solve goes on as a
 * {@link PreparedSolver}'s does from the last solution.
 *
 * <p>Each setter copies its arguments, which must have the lengths that the builder was given, and
 * changes nothing if it throws. A matrix's values come in the order of {@link Matrix#forEachEntry}.
 * One thread may use it at a time. It holds native memory until it is closed.
 */
public final class InPlaceSolver implements AutoCloseable {
  private final InPlaceProgram program;
  private final ProgramData data;
  private final PreparedSession series;
  private @Nullable Verdict last;
  private int iterations;

  InPlaceSolver(Settings settings, ConicProgram given) {
    ProgramForm form = Arguments.present(given, "program").form();
    program = Resources.guarded(() -> new InPlaceProgram(given.parts(), form));
    data = program.data();
    series = new PreparedSession(settings, form);
  }

  /** Sets c. */
  public InPlaceSolver linear(double[] linear) {
    return take(linear, data.linear, "linear");
  }

  /** Sets b, for the rows of the builder's cones. */
  public InPlaceSolver offset(double[] offset) {
    return take(offset, data.offset, "offset");
  }

  /**
   * Sets the limits. If one turns infinite or finite, or a pair equal or unequal, the next solve
   * starts afresh.
   */
  public InPlaceSolver limits(double[] lower, double[] upper) {
    program.parts().limits().check(lower, upper, "limits");
    Vectors.copy(lower, data.lowerLimits);
    Vectors.copy(upper, data.upperLimits);
    return this;
  }

  /** Sets the bounds, by the rules of {@link #limits}. */
  public InPlaceSolver bounds(double[] lower, double[] upper) {
    program.parts().bounds().check(lower, upper, "bounds");
    Vectors.copy(lower, data.lowerBounds);
    Vectors.copy(upper, data.upperBounds);
    return this;
  }

  /** Sets the entries of the cones' matrix. */
  public InPlaceSolver matrixValues(double[] values) {
    program.noteValues(false);
    return take(values, data.matrixValues, "matrixValues");
  }

  /** Sets the entries of the limits' matrix. */
  public InPlaceSolver limitValues(double[] values) {
    program.noteValues(false);
    return take(values, data.limitValues, "limitValues");
  }

  /** Sets the entries of P, or of its triangle if the builder was given that. */
  public InPlaceSolver quadraticValues(double[] values) {
    program.noteValues(true);
    return take(values, data.quadraticValues, "quadraticValues");
  }

  private InPlaceSolver take(double[] values, double[] into, String name) {
    Vectors.copy(Arguments.finite(values, into.length, name), into);
    return this;
  }

  /**
   * Solves with the present numbers, and writes x as {@link ProgramSolution#x} would give it.
   *
   * @throws IllegalArgumentException if P is not symmetric, or the objective not convex
   * @throws IllegalStateException if this solver is closed
   */
  public Status solve(double[] x) {
    Arguments.length(Arguments.present(x, "x").length, data.linear.length, "x");
    Verdict verdict = series.use(this::solveIn);
    System.arraycopy(program.point(), program.point().length - x.length, x, 0, x.length);
    return verdict.status();
  }

  private Verdict solveIn(Session session) {
    last = null;
    last = program.solve(session.restartClock());
    iterations = session.iterations();
    return last;
  }

  /**
   * Writes the last {@linkplain ProgramSolution#multipliers multipliers} of the builder's cones.
   */
  public void multipliers(double[] out) {
    Vectors.copy(program.point(), output(out, data.offset));
  }

  /** Writes the last {@linkplain ProgramSolution#limitMultipliers multipliers of the limits}. */
  public void limitMultipliers(double[] out) {
    program
        .parts()
        .limits()
        .multipliers(program.point(), program.parts().firstLimit(), output(out, data.lowerLimits));
  }

  /** Writes the last {@linkplain ProgramSolution#boundMultipliers multipliers of the bounds}. */
  public void boundMultipliers(double[] out) {
    program
        .parts()
        .bounds()
        .multipliers(program.point(), program.parts().firstBound(), output(out, data.lowerBounds));
  }

  private double[] output(double[] out, double[] like) {
    requireAnswer();
    Arguments.length(Arguments.present(out, "out").length, like.length, "out");
    return out;
  }

  /** Returns the last objective, which is NaN after a certificate. */
  public double objective() {
    requireAnswer();
    return program.objective();
  }

  /** Returns the last {@linkplain Solution#error error}. */
  public double error() {
    return requireAnswer().error();
  }

  /** Returns the last solve's iterations, which are none if pivoting found the answer. */
  public int iterations() {
    requireAnswer();
    return iterations;
  }

  private Verdict requireAnswer() {
    if (last == null) {
      throw new IllegalStateException(
          "there is no answer: nothing was solved yet, or the last solve threw");
    }
    return last;
  }

  /** Frees the native memory. The last answer can still be read. */
  @Override
  public void close() {
    series.close();
  }
}
