package org.mslcp;

import java.util.Optional;
import org.mslcp.internal.batch.Finished;

/**
 * What became of one problem of a {@link Batch}: either a solution or a failure.
 *
 * @param <T> what the batch was given: problems, or their sources
 */
public final class BatchResult<T> {
  private final Finished<T> finished;

  BatchResult(Finished<T> finished) {
    this.finished = finished;
  }

  /** Returns the position in the input, counted from 0. */
  public long index() {
    return finished.index();
  }

  /** Returns the element of the input at that position. */
  public T source() {
    return finished.source();
  }

  /** Returns the solution, whatever its status, unless there was a failure. */
  public Optional<Solution> solution() {
    return Optional.ofNullable(finished.solution());
  }

  /** Returns what the loader or {@link Solver#solve(Problem)} threw, if anything. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(finished.failure());
  }

  @Override
  public String toString() {
    return "problem "
        + index()
        + ": "
        + (finished.solution() == null ? finished.failure() : finished.solution());
  }
}
