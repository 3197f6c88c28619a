package org.mslcp.io;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.BatchResult;
import org.mslcp.Solution;

/** What became of one file of a {@link FileBatch}: either a solution or a failure. */
public final class FileResult {
  private final BatchResult<?> result;
  private final Path path;
  private final @Nullable ProblemFile file;
  private final Duration readTime;

  FileResult(BatchResult<?> result, Path path, @Nullable ProblemFile file, Duration readTime) {
    this.result = result;
    this.path = path;
    this.file = file;
    this.readTime = readTime;
  }

  /** Returns the position in the input, counted from 0. */
  public long index() {
    return result.index();
  }

  /** Returns the path, as it was given. */
  public Path path() {
    return path;
  }

  /** Returns the file, if it could be read. It gives a solution's status in its own terms. */
  public Optional<ProblemFile> file() {
    return Optional.ofNullable(file);
  }

  /** Returns the time that reading took, whether or not it succeeded. */
  public Duration readTime() {
    return readTime;
  }

  /** Returns the solution, whatever its status, unless there was a failure. */
  public Optional<Solution> solution() {
    return result.solution();
  }

  /**
   * Returns what reading or solving threw, if anything: most often a {@link ProblemFileException}.
   */
  public Optional<Throwable> failure() {
    return result.failure();
  }

  @Override
  public String toString() {
    return path + ": " + (solution().isPresent() ? solution().get() : failure().orElseThrow());
  }
}
