package org.mslcp.internal.solve;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.check.ComplementarityChecker;
import org.mslcp.internal.check.ProgramChecker;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Program;
import org.mslcp.internal.tensor.Backend;

/**
 * A problem as its user gave it.
 *
 * @param constant what a program adds to its objective
 * @param rowByRow whether a program's violations are measured against each row's own size
 * @param start a guess at u, which the full-step method takes as it is
 */
public record Task(
    AffineModel model, double constant, boolean rowByRow, double @Nullable [] start) {
  /** The same problem with another start, or with none. */
  public Task from(double @Nullable [] guess) {
    return new Task(model, constant, rowByRow, guess);
  }

  /** The judge of its answers. */
  public Checker checker(Backend backend, NativeSession session, double tolerance) {
    if (model instanceof ConicModel program && program.hasSparseBlocks()) {
      return ProgramChecker.sparse(program, constant, rowByRow, backend, session, tolerance);
    }
    return model instanceof Program program
        ? new ProgramChecker(program, constant, rowByRow, backend)
        : new ComplementarityChecker(model, backend);
  }
}
