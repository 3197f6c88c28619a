package org.mslcp.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;

/** One line on standard error that is redrawn in place, if that is a terminal. */
final class ProgressLine {
  /** A line that wraps cannot be redrawn; terminals are rarely narrower than this. */
  private static final int WIDEST = 79;

  private final PrintWriter err;
  private final boolean shown;
  private int width;

  ProgressLine(PrintWriter err, boolean shown) {
    this.err = err;
    this.shown = shown;
  }

  /**
   * Java asks only about standard input and output, and progress matters most when the output is
   * redirected. So a shell is asked, where there is one.
   */
  @SuppressWarnings("SystemConsoleNull") // Only on Java 22 to 24 can a console be no terminal.
  static boolean standardErrorIsTerminal() {
    if (!new File("/bin/sh").canExecute()) {
      return System.console() != null;
    }
    try {
      return new ProcessBuilder("/bin/sh", "-c", "test -t 2")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException cannotAsk) {
      return false;
    }
  }

  void show(String text) {
    if (shown) {
      clear();
      width = Math.min(text.length(), WIDEST);
      err.print(text.substring(0, width) + "\r");
      err.flush();
    }
  }

  /** Makes way for other output on the same terminal. */
  void clear() {
    if (width > 0) {
      err.print(" ".repeat(width) + "\r");
      err.flush();
      width = 0;
    }
  }
}
