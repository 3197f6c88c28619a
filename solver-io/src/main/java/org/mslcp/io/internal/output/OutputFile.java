package org.mslcp.io.internal.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** A file that is replaced whole or not at all, by moving a finished neighbour over it. */
public final class OutputFile {
  private final Path target;

  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile(Path target) {
    this.target = target;
  }

  /** Follows links, and refuses to replace an input or anything but a writable file. */
  public static OutputFile of(Path target, Path... inputs) throws IOException {
    if (!Files.exists(target)) {
      return new OutputFile(target.toAbsolutePath());
    }
    for (Path input : inputs) {
      if (Files.exists(input) && Files.isSameFile(target, input)) {
        throw new IOException("it is an input's own file");
      }
    }
    if (!Files.isRegularFile(target)) {
      throw new IOException(
          Files.isDirectory(target) ? "it is a folder" : "it is not a plain file");
    }
    if (!Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    return new OutputFile(target.toRealPath());
  }

  /** Tries the folder for real, since permissions do not tell of quotas or read-only mounts. */
  public void probe() throws IOException {
    TemporaryFiles.discard(TemporaryFiles.createBeside(target));
  }

  public void write(Content content) throws IOException {
    Path draft = TemporaryFiles.createBeside(target);
    try {
      keepPermissions(draft);
      // Without CREATE, a draft that was just abandoned is not made again.
      try (OutputStream out =
          new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.WRITE))) {
        content.writeTo(out);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      TemporaryFiles.discard(draft);
    }
  }

  private void keepPermissions(Path draft) throws IOException {
    if (Files.exists(target)
        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
  }
}
