package org.mslcp.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.ComplementarityProblem;
import org.mslcp.ConicProgram;
import org.mslcp.Problem;
import org.mslcp.Solution;
import org.mslcp.Status;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Input;
import org.mslcp.io.internal.model.ParsedProblem;
import org.mslcp.io.internal.output.JsonSolutionWriter;
import org.mslcp.io.internal.output.OutputFile;

/**
 * A problem read from a file, with what it takes to state a solution in that file's own terms.
 * Instances are immutable.
 *
 * <pre>{@code
 * ProblemFile file = ProblemFile.read(Path.of("max-cut.dat-s"));
 * Solution solution = Solver.create().solve(file.problem());
 * file.writeSolution(solution, Path.of("answer.json"));
 * }</pre>
 */
public final class ProblemFile {
  private final Path path;
  private final Format format;
  private final ParsedProblem parsed;

  private ProblemFile(Path path, Format format, ParsedProblem parsed) {
    this.path = path;
    this.format = format;
    this.parsed = parsed;
  }

  /**
   * Reads a file, gzipped or not, in the {@link Format} that its name tells.
   *
   * @throws ProblemFileException if the file is unreadable, malformed, past a limit, or holds a
   *     kind of problem that the solver does not take
   */
  public static ProblemFile read(Path path) throws ProblemFileException {
    return load(present(path, "path"), null);
  }

  /**
   * Reads a file, gzipped or not, in the given format.
   *
   * @throws ProblemFileException as {@link #read(Path)} does
   */
  public static ProblemFile read(Path path, Format format) throws ProblemFileException {
    return load(present(path, "path"), present(format, "format"));
  }

  private static ProblemFile load(Path path, @Nullable Format stated) throws ProblemFileException {
    try {
      Input input = Input.of(path);
      Format format = stated == null ? FormatDetection.detect(input) : stated;
      return new ProblemFile(path, format, Formats.read(input, format));
    } catch (BadInput fault) {
      throw new ProblemFileException(path, fault.line(), fault.getMessage(), fault);
    } catch (IllegalArgumentException fault) {
      // The builders catch what no single line shows, such as a sum that overflows.
      throw new ProblemFileException(path, 0, fault.getMessage(), fault);
    } catch (IOException fault) {
      throw new ProblemFileException(path, 0, reason(fault), fault);
    }
  }

  /** Returns a {@link ComplementarityProblem} for JSON, and a {@link ConicProgram} otherwise. */
  public Problem problem() {
    return parsed.problem();
  }

  /** Returns the format that was read. */
  public Format format() {
    return format;
  }

  /** Returns the path that was read, unless the problem came from a stream. */
  public Optional<Path> path() {
    return Optional.of(path);
  }

  /** Every file that the problem was read from, none of which an output may replace. */
  List<Path> inputPaths() {
    return List.of(path);
  }

  /** The name by which messages call the file or stream. */
  String name() {
    return path.toString();
  }

  ParsedProblem parsed() {
    return parsed;
  }

  /** Returns sentences about what was ambiguous or ignored. Their wording may change. */
  public List<String> warnings() {
    return parsed.warnings();
  }

  /**
   * Returns a solution's status in the file's terms. A SeDuMi file's primal problem is the dual of
   * {@link #problem}, so there the two kinds of infeasibility change places.
   */
  public Status status(Solution solution) {
    return parsed.terms().status(present(solution, "solution").status());
  }

  /**
   * Checks that {@link #writeSolution} could write to a path, so that a long solve is not wasted.
   * It leaves nothing behind.
   *
   * @throws ProblemFileException if the path is unwritable, is the problem's own file, or does not
   *     end in {@code .json}
   */
  public void checkSolutionPath(Path target) throws ProblemFileException {
    try {
      solutionFile(target).probe();
    } catch (IOException fault) {
      throw unwritable(target, fault);
    }
  }

  /**
   * Writes a solution of {@link #problem} as JSON, with the status and vectors in the file's terms.
   * The target is replaced whole or left as it was.
   *
   * @throws ProblemFileException as {@link #checkSolutionPath} does, or if writing fails
   * @throws IllegalArgumentException if the solution's kind or sizes are not this problem's
   */
  public void writeSolution(Solution solution, Path target) throws ProblemFileException {
    if (!parsed.fits(present(solution, "solution"))) {
      throw new IllegalArgumentException("solution: belongs to another problem than " + path);
    }
    try {
      solutionFile(target).write(out -> JsonSolutionWriter.write(solution, parsed.terms(), out));
    } catch (IOException fault) {
      throw unwritable(target, fault);
    }
  }

  private OutputFile solutionFile(Path target) throws IOException {
    OutputFile file = OutputFile.of(present(target, "target"), path);
    if (!target.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new IOException("solutions are written only as JSON, so the name must end in .json");
    }
    return file;
  }

  private static ProblemFileException unwritable(Path target, IOException fault) {
    return new ProblemFileException(target, 0, "cannot write: " + reason(fault), fault);
  }

  /** The file system's own messages begin with a path, which may be that of a temporary file. */
  private static @Nullable String reason(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    return fault instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : fault.getMessage();
  }

  private static <T> T present(@Nullable T value, String name) {
    if (value == null) {
      throw new IllegalArgumentException(name + ": is missing");
    }
    return value;
  }
}
