package org.mslcp.io;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.mslcp.Batch;
import org.mslcp.Problem;

/**
 * Reads and solves many files in parallel. Threads, order, memory and interrupts are as {@link
 * Batch} describes.
 *
 * <pre>{@code
 * List<Path> paths = FileBatch.find(List.of(Path.of("problems")));
 * FileBatch.solve(Batch.create(Settings.defaults()), paths, System.out::println);
 * }</pre>
 */
public final class FileBatch {
  private FileBatch() {}

  /** Reads a problem file. It is called on the batch's threads, for several files at once. */
  @FunctionalInterface
  public interface Reader {
    /** Returns the file's problem. Whatever this throws becomes that file's failure. */
    ProblemFile read(Path path) throws ProblemFileException;
  }

  /**
   * Returns the paths with each folder replaced by the problem files in and below it, sorted. Those
   * are the files with a {@link Format}'s extension, compressed or not, except hidden ones, {@code
   * .mtx} files, which come in pairs, and {@code .solution.json} files. Links are followed. A
   * folder that cannot be listed stays in the list, so that it fails when its turn comes.
   */
  public static List<Path> find(List<Path> paths) {
    return ProblemFile.present(paths, "paths").stream()
        .flatMap(path -> FolderSearch.expand(ProblemFile.present(path, "a path")).stream())
        .toList();
  }

  /**
   * Solves each file, and returns after the last result. A file that cannot be read or solved gives
   * a result with a failure.
   */
  public static void solve(
      Batch batch, Iterable<Path> paths, Consumer<? super FileResult> results) {
    solve(batch, paths, ProblemFile::read, results);
  }

  /** Likewise, with a reader of your own, such as one that states the format. */
  public static void solve(
      Batch batch, Iterable<Path> paths, Reader reader, Consumer<? super FileResult> results) {
    ProblemFile.present(paths, "paths");
    ProblemFile.present(reader, "reader");
    ProblemFile.present(results, "results");
    Iterable<Reading> readings =
        () -> StreamSupport.stream(paths.spliterator(), false).map(Reading::new).iterator();
    ProblemFile.present(batch, "batch")
        .solve(
            readings,
            reading -> reading.load(reader),
            result -> {
              Reading reading = result.source();
              results.accept(new FileResult(result, reading.path, reading.file, reading.time));
            });
  }

  /** Carries a file from the thread that reads it to the one that receives its result. */
  private static final class Reading {
    private final Path path;
    private @Nullable ProblemFile file;
    private Duration time = Duration.ZERO;

    Reading(Path path) {
      this.path = ProblemFile.present(path, "a path");
    }

    Problem load(Reader reader) throws ProblemFileException {
      long began = System.nanoTime();
      try {
        FolderSearch.refuseUnlistable(path);
        file = reader.read(path);
        return file.problem();
      } finally {
        time = Duration.ofNanos(System.nanoTime() - began);
      }
    }
  }
}
