package org.mslcp.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A file cannot be read or written. The message gives the file, the line if any, and the cause. */
public final class ProblemFileException extends IOException {
  private static final long serialVersionUID = 1L;

  private final String file;
  private final long line;

  ProblemFileException(Path file, long line, @Nullable String reason, Throwable cause) {
    this(file.toString(), line, reason, cause);
  }

  ProblemFileException(String file, long line, @Nullable String reason, Throwable cause) {
    super(file + (line > 0 ? ", line " + line : "") + ": " + reason, cause);
    this.file = file;
    this.line = line;
  }

  /** Returns the file's name, as the caller gave it. */
  public String file() {
    return file;
  }

  /** Returns the line at fault, counted from 1, if the fault has one. */
  public OptionalLong line() {
    return line > 0 ? OptionalLong.of(line) : OptionalLong.empty();
  }
}
