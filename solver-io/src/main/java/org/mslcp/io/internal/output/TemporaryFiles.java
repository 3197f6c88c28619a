package org.mslcp.io.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;

/** The temporary files of this process's {@link OutputFile}s, so that its end leaves none. */
public final class TemporaryFiles {
  private static final Set<Path> OPEN = new HashSet<>();
  private static boolean abandoned;

  private TemporaryFiles() {}

  /** Files.createTempFile would give the result permissions for its owner alone. */
  static synchronized Path createBeside(Path target) throws IOException {
    if (abandoned) {
      throw new IOException("the process is ending");
    }
    String name = ".mslcp-" + Long.toHexString(new Random().nextLong()) + ".tmp";
    Path draft = Files.createFile(target.resolveSibling(name));
    OPEN.add(draft);
    return draft;
  }

  /** Deletes a draft, unless it was moved into place. */
  static synchronized void discard(Path draft) throws IOException {
    OPEN.remove(draft);
    Files.deleteIfExists(draft);
  }

  /** Deletes every draft and refuses new ones. It is for the owner of a process that is ending. */
  public static synchronized void abandon() {
    abandoned = true;
    OPEN.forEach(draft -> draft.toFile().delete());
  }
}
