package org.mslcp.cli;

import java.util.List;
import org.mslcp.io.internal.output.TemporaryFiles;

/** Sees that no signal which can be caught ends the process with a temporary file left behind. */
final class Termination {
  /** Shells report a death by a signal as this plus its number. */
  private static final int KILLED = 128;

  /** These would end the JVM without running its hooks, as it does for HUP, INT and TERM. */
  private static final List<String> ABRUPT =
      List.of(
          "ABRT", "ALRM", "IO", "PROF", "PWR", "STKFLT", "SYS", "TRAP", "USR1", "VTALRM", "XCPU");

  private Termination() {}

  /** Lasts as long as the process, so it is only for a JVM that is the command's own. */
  static void prepare() {
    Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::abandon, "mslcp-drafts"));
    Signals signals = new Signals();
    ABRUPT.forEach(name -> signals.handleIfUnclaimed(name, number -> System.exit(KILLED + number)));
  }

  /** Ends the process for a signal, without waiting for anything. */
  static void halt(int signal) {
    TemporaryFiles.abandon();
    Runtime.getRuntime().halt(KILLED + signal);
  }
}
