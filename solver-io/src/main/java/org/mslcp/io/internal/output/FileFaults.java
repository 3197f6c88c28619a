package org.mslcp.io.internal.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** Words the file system's faults for a message that names the file already. */
public final class FileFaults {
  private FileFaults() {}

  /** The file system's own messages begin with a path, which may be that of a temporary file. */
  public static @Nullable String reason(IOException fault) {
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
}
