package org.mslcp.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.mslcp.Iteration;
import org.mslcp.IterationListener;
import org.mslcp.Solution;
import org.mslcp.Status;

/**
 * Prints a solve's iterations, and ends it at {@code maxiter}. That counts CSDP's kind of
 * iteration, so the many cheap ones of a matrix-free method are left out.
 */
final class CsdpProgress implements IterationListener {
  private final @Nullable IterationTable table;
  private int left;
  private boolean atLimit;

  CsdpProgress(CsdpParameters parameters, PrintWriter out) {
    table = parameters.prints() ? new IterationTable(out) : null;
    left = parameters.mostIterations();
  }

  @Override
  public Action onIteration(Iteration iteration) {
    if (table != null) {
      table.print(iteration);
    }
    left -= iteration.number() == 0 || iteration.isMatrixFree() ? 0 : 1;
    atLimit = left <= 0;
    return atLimit ? Action.CANCEL : Action.CONTINUE;
  }

  /** A solution's status, with the end that this listener has put to it as the limit that it is. */
  Status status(Solution solution) {
    return atLimit && solution.status() == Status.CANCELLED
        ? Status.ITERATION_LIMIT
        : solution.status();
  }
}
