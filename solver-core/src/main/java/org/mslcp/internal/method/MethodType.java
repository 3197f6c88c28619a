package org.mslcp.internal.method;

import java.util.Optional;
import org.mslcp.internal.formulation.NonlinearTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.newton.Context;

/** What a method declares about itself before one is built. */
public interface MethodType {
  /**
   * An interior-point run that needs more iterations has met trouble which another attempt may
   * avoid.
   */
  int USUAL_ITERATIONS = 200;

  /**
   * A first-order method that needs more will not reach the tolerance in a time that anyone waits
   * for.
   */
  int MATRIX_FREE_ITERATIONS = 20_000;

  /** Why it cannot solve a task, if it cannot. */
  Optional<String> objection(Task task);

  Method create(Setup setup);

  /** Whether it stores no Newton matrix, and takes many cheap iterations. */
  default boolean isMatrixFree() {
    return false;
  }

  /** The iterations of an attempt, with those of its subproblems, unless the user sets a limit. */
  default int mostIterations() {
    return isMatrixFree() ? MATRIX_FREE_ITERATIONS : USUAL_ITERATIONS;
  }

  /**
   * What it would take, from the counts of a model: one that is stored, an operator, or the pattern
   * of sparse blocks.
   */
  default Cost estimate(AffineModel model, Context context) {
    return Cost.NEGLIGIBLE;
  }

  /**
   * The objection of a method that takes affine problems with whole matrices, and so the relaxation
   * of friction too.
   */
  static Optional<String> unlessAffine(Task task) {
    if (task instanceof NonlinearTask) {
      return Optional.of("a nonlinear problem takes only auto or the predictor-corrector method");
    }
    return unlessWhole(task);
  }

  /** That of one that forms whole matrices. */
  static Optional<String> unlessWhole(Task task) {
    return Block.hasSparse(task.blocks())
        ? Optional.of(
            "only the low-rank method takes a sparse semidefinite cone, or one of order above 32,000")
        : Optional.empty();
  }
}
