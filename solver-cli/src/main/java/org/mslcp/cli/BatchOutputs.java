package org.mslcp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mslcp.io.FileResult;
import org.mslcp.io.SolutionFile;
import org.mslcp.io.internal.output.FileFaults;
import org.mslcp.io.internal.output.OutputFile;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The files that a batch writes. Each place is tried before anything is solved. */
final class BatchOutputs {
  private final CommandLine command;
  private final List<Path> inputs;
  private List<Path> solutions = List.of();

  @FunctionalInterface
  private interface Writing {
    void run() throws IOException;
  }

  BatchOutputs(CommandLine command, List<Path> inputs) {
    this.command = command;
    this.inputs = inputs;
  }

  /** Makes the folder, and has {@link #save} write each file's solution there. */
  void prepareSolutions(Path folder, List<Path> files) {
    solutions = SolutionNames.in(folder, files);
    Set<Path> taken = new HashSet<>();
    inputs.forEach(input -> taken.add(located(input)));
    for (Path target : solutions) {
      if (taken.contains(located(target))) {
        throw unwritable(target, "it is an input's own file");
      }
    }
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw unwritable(folder, "it is not a folder");
    }
    writing(folder, () -> OutputFile.of(Files.createDirectories(folder).resolve("probe")).probe());
  }

  void prepareRows(Path target) {
    if (solutions.stream().map(BatchOutputs::located).anyMatch(located(target)::equals)) {
      throw unwritable(target, "a solution goes there");
    }
    writing(target, () -> rowsFile(target).probe());
  }

  void writeRows(Path target, String rows) {
    writing(target, () -> rowsFile(target).write(out -> out.write(rows.getBytes(UTF_8))));
  }

  /** Returns a result's row, which tells where its solution went or why that failed. */
  BatchRow save(FileResult result) {
    BatchRow row = BatchRow.of(result);
    if (solutions.isEmpty() || result.solution().isEmpty()) {
      return row;
    }
    Path target = solutions.get(Math.toIntExact(result.index()));
    try {
      // If this fails, so does the next step, which words the cause.
      target.toFile().getAbsoluteFile().getParentFile().mkdirs();
      SolutionFile.target(result.file().orElseThrow(), target).write(result.solution().get());
      return row.savedAs(target);
    } catch (IOException | OutOfMemoryError fault) {
      return row.unsaved(fault);
    }
  }

  private OutputFile rowsFile(Path target) throws IOException {
    return OutputFile.of(target, inputs.toArray(Path[]::new));
  }

  /** One spelling for all the paths that lead to a file. */
  private static Path located(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }

  private void writing(Path target, Writing writing) {
    try {
      writing.run();
    } catch (IOException fault) {
      throw unwritable(target, FileFaults.reason(fault));
    }
  }

  private ParameterException unwritable(Path target, @Nullable String reason) {
    return new ParameterException(command, target + ": cannot write: " + reason);
  }
}
