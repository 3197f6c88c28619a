package org.mslcp;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What became of one problem of a {@link Batch}: either a solution or a failure.
 *
 * @param <T> what the batch was given: problems, or their sources
 */
public final class BatchResult<T> {
  private final long index;
  private final T source;
  private final @Nullable Solution solution;
  private final @Nullable Throwable failure;

  BatchResult(long index, T source, @Nullable Solution solution, @Nullable Throwable failure) {
    this.index = index;
    this.source = source;
    this.solution = solution;
    this.failure = failure;
  }

  /** Returns the position in the input, counted from 0. */
  public long index() {
    return index;
  }

  /** Returns the element of the input at that position. */
  public T source() {
    return source;
  }

  /** Returns the solution, whatever its status, unless there was a failure. */
  public Optional<Solution> solution() {
    return Optional.ofNullable(solution);
  }

  /** Returns what the loader or {@link Solver#solve(Problem)} threw, if anything. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public String toString() {
    return "problem " + index + ": " + (solution == null ? failure : solution);
  }
}
