package org.mslcp.internal.method.ipm;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.StopReason;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Observer;
import org.mslcp.internal.method.Start;
import org.mslcp.internal.newton.Context;

/**
 * The method of Zangiabadi, Mansouri and Pirhaji (2016): finds a centred point, and follows the
 * central path from it. Its iterates survive scaling, but no other reduction.
 */
public final class FullStep extends InteriorPointMethod {
  private @Nullable FullStepPath path;

  public FullStep(Formulation form, Context context) {
    super(form, false, context);
  }

  /** A guess must be strictly feasible. */
  @Override
  public StopReason run(Start start, Budget budget, Observer observer) {
    if (path == null) {
      requireMemory();
      path = new FullStepPath(model, strategy, workspace, stopwatch);
    }
    FullStepPath.Visitor visitor =
        (point, step) -> observer.offer(point, step).or(budget::limitReached);
    budget.useBound(FullStepPath.MAX_DAMPED_STEPS + 1);
    Optional<StopReason> early =
        path.findStart(start.guess() == null ? null : form.apply(start.guess()), visitor);
    if (early.isPresent()) {
      return early.get();
    }
    // x's exceeds rμ by up to a quarter, and μ is lowered only after each step.
    budget.useBound(path.iterationBound(observer.sufficientGap() / 2));
    return path.follow(visitor);
  }

  @Override
  public void release() {
    if (path != null) {
      path.release();
    }
    workspace.backend().release();
  }
}
