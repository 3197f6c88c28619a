package org.mslcp.internal.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.Status;
import org.mslcp.internal.check.Criterion;
import org.mslcp.internal.check.Findings;
import org.mslcp.internal.check.ProgramChecker;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.formulation.ProgramTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.method.activeset.Pivoting;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.presolve.GivenProgram;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.DirectBackend;

/**
 * A program over half-lines whose numbers are overwritten from solve to solve. Pivoting works on
 * the overwritten arrays, and is checked in buffers that are used again. Any other method is given
 * a copy.
 */
public final class InPlaceTask implements Task {
  private final ConicModel live;
  private final Formulation formulation;
  private final Pivoting pivoting;
  private final ProgramChecker checker;
  private final Supplier<ProgramTask> copies;
  private final double constant;
  private @Nullable ProgramTask copy;
  private boolean started;

  private InPlaceTask(
      ConicModel live,
      Pivoting pivoting,
      GivenProgram program,
      Supplier<ProgramTask> copies,
      Context context) {
    this.live = live;
    this.pivoting = pivoting;
    this.copies = copies;
    constant = program.constant();
    formulation = new Formulation(live);
    checker =
        ProgramChecker.reusable(
            live, constant, program.rowByRow(), new DirectBackend(context.session()));
  }

  /**
   * Empty if pivoting does not suit the program.
   *
   * @param live its model, whose arrays the caller will overwrite
   * @param copies gives the program with the present numbers
   */
  public static Optional<InPlaceTask> of(
      GivenProgram program, ConicModel live, Supplier<ProgramTask> copies, Context context) {
    return Pivoting.of(live)
        .map(pivoting -> new InPlaceTask(live, pivoting, program, copies, context));
  }

  /** Follows a new offset, and maybe new values of A or of P. */
  public void refresh(boolean matrix, boolean quadratic) {
    copy = null;
    pivoting.refresh(matrix, quadratic);
    checker.refresh(matrix || quadratic);
  }

  /**
   * Takes the active set of a solution that another method has found, or forgets the last one after
   * a failure.
   */
  public void follow(Verdict verdict) {
    started = verdict.status() == Status.SOLVED;
    if (started && copy != null) {
      pivoting.resumeAt(verdict.u());
    }
  }

  /** That of the minimisation form. */
  public double objective(double[] u) {
    return checker.primalObjective(u);
  }

  Optional<Pivoting> pivoting() {
    return started && pivoting.isConvex() ? Optional.of(pivoting) : Optional.empty();
  }

  Formulation formulation() {
    return formulation;
  }

  private ProgramTask copy() {
    copy = copy == null ? copies.get() : copy;
    return copy;
  }

  @Override
  public int size() {
    return live.size();
  }

  @Override
  public List<Block> blocks() {
    return live.blocks();
  }

  @Override
  public AffineModel model() {
    return copy().model();
  }

  @Override
  public Optional<SparseMatrix> quadratic() {
    return Optional.of(live.p());
  }

  @Override
  public double constant() {
    return constant;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // a copy may have the same numbers
  public Criterion criterion(AffineModel given, Backend backend, double tolerance) {
    return given == live ? checker : copy().criterion(given, backend, tolerance);
  }

  @Override
  public Findings verify(Status claim, Answer answer, double tolerance) {
    return copy().verify(claim, answer, tolerance);
  }
}
