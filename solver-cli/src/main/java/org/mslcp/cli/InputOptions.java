package org.mslcp.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mslcp.io.Format;
import org.mslcp.io.ProblemFile;
import org.mslcp.io.ProblemFileException;
import picocli.CommandLine.Option;

/** How to read a problem file. */
final class InputOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "json, sdpa, sdpa-dense, sedumi, cbf or mps. By default the file's name tells.")
  private @Nullable Format format;

  /** A MAT file most often holds a SeDuMi problem, and may be called so. */
  static Format parseFormat(String text) {
    return text.equalsIgnoreCase("sedumi") ? Format.MAT : Labels.parse(Format.class, text);
  }

  ProblemFile read(Path path) throws ProblemFileException {
    return format == null ? ProblemFile.read(path) : ProblemFile.read(path, format);
  }

  static void warn(Path path, ProblemFile file, PrintWriter err) {
    file.warnings().forEach(warning -> err.println("mslcp: warning: " + path + ": " + warning));
  }
}
