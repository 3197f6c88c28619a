package org.mslcp.internal.outer;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.presolve.Reduction;
import org.mslcp.internal.presolve.Restriction;
import org.mslcp.internal.presolve.SparseProgram;
import org.mslcp.internal.presolve.linear.Dualization;
import org.mslcp.internal.solve.Choice;
import org.mslcp.internal.solve.MethodKind;
import org.mslcp.internal.solve.Options;
import org.mslcp.internal.solve.Task;

/**
 * The low-rank method's part in a solve. It has a driver of its own, on the {@link Restriction} of
 * the program or of its dual, so that nothing as large as a dense block exists unless another
 * method takes over.
 */
public final class LowRankAttempt {
  /**
   * Unasked, it takes blocks from this order on, whose data touches at most this share of the
   * entries.
   */
  private static final int LEAST_ORDER = 300;

  private static final double MOST_DENSITY = 0.2;

  /** Below this time of the other methods, a trial is too short to tell anything. */
  private static final double LEAST_RIVAL_NANOS = 1e9;

  /**
   * The dual's errors differ a little from the program's, so it is solved to this share of the
   * tolerance.
   */
  private static final double DUAL_SHARE = 0.5;

  private final Restriction restriction;
  private final @Nullable Reduction dualization;
  private final Choice choice;

  private LowRankAttempt(Restriction restriction, @Nullable Reduction dualization, Choice choice) {
    this.restriction = restriction;
    this.dualization = dualization;
    this.choice = choice;
  }

  /** Whether the method can solve a program at all. */
  public static boolean applies(SparseProgram program) {
    return program.p().largest() == 0
        && program.blocks().stream().anyMatch(LowRankAttempt::isReal)
        && program.blocks().stream().allMatch(block -> block.isLinear() || isReal(block));
  }

  private static boolean isReal(Block block) {
    return block.isSparse() || block.kind() == Cone.Kind.PSD;
  }

  /**
   * The attempt on a program to which the method applies, if it was {@code asked} for or is worth a
   * trial.
   *
   * @param whole the same program, which is fetched only if its blocks may lie on its unknowns
   */
  public static Optional<LowRankAttempt> of(
      SparseProgram program, Supplier<Task> whole, boolean asked) {
    int largest =
        program.blocks().stream().filter(Block::isMatrix).mapToInt(Block::size).max().orElse(0);
    if (!asked && largest < LEAST_ORDER) {
      return Optional.empty();
    }
    SparseProgram chosen = program;
    Reduction dualization = null;
    if (!isSparse(program)
        && program.blocks().stream().noneMatch(Block::isSparse)
        && program.c().length >= new PackedTriangle(largest).dimension()
        && Dualization.ifBetter((ConicModel) whole.get().model()) instanceof Dualization dual) {
      dualization = dual;
      chosen = SparseProgram.of(dual.reduced());
    }
    if (!asked && !isSparse(chosen)) {
      return Optional.empty();
    }
    Restriction restriction = new Restriction(chosen, number -> true);
    double rival =
        asked ? Double.POSITIVE_INFINITY : LowRankForecast.rivalNanos(restriction.reduced());
    String reason =
        asked
            ? "it was asked for"
            : "the slack is sparse, and "
                + (Double.isFinite(rival)
                    ? "another method takes over if it is too slow"
                    : "no other method fits");
    return rival < LEAST_RIVAL_NANOS
        ? Optional.empty()
        : Optional.of(
            new LowRankAttempt(
                restriction, dualization, new Choice(List.of(MethodKind.LOW_RANK), rival, reason)));
  }

  private static boolean isSparse(SparseProgram program) {
    return (double) program.a().entries() + program.b().entries()
        <= MOST_DENSITY * program.a().rows();
  }

  public Restriction restriction() {
    return restriction;
  }

  /** Whether it solves the dual, so that its answer has yet to be checked on the program. */
  public boolean isOnDual() {
    return dualization != null;
  }

  /** Whether another method could take over. */
  public boolean hasRival() {
    return choice.hasRival();
  }

  /** Its task, for a program with this constant in its objective. */
  public Task task(double constant, boolean rowByRow) {
    return dualization == null
        ? new Task(restriction.reduced(), constant, rowByRow, null)
        : new Task(restriction.reduced(), -dualization.objective(0) - constant, false, null);
  }

  public Options options(Options ofSolve) {
    return new Options(
        choice, Options.Polishing.NEVER, (isOnDual() ? DUAL_SHARE : 1) * ofSolve.tolerance());
  }

  /** The program's u, with whole matrices, for a point of the task. */
  public double[] restore(double[] point) {
    double[] u = restriction.restore(point, 1);
    return dualization == null ? u : dualization.restore(u, 1);
  }
}
