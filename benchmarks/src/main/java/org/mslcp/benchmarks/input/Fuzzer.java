package org.mslcp.benchmarks.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.mslcp.io.ProblemFileException;

/** Jazzer's entry points. Anything but a result or a fault fit for a user counts as a finding. */
public final class Fuzzer {
  private static final int LONGEST_MESSAGE = 500;

  /** What a message shows when a library's own words, or none, have slipped through. */
  private static final Pattern UNFIT =
      Pattern.compile("\\p{Cc}|: null$|\\(null\\)|\\w{4}Exception");

  private static final Pattern QUOTED = Pattern.compile("'.*'");

  private static final Target TARGET = Target.named(System.getProperty("fuzz.target"));

  private Fuzzer() {}

  public static void fuzzerInitialize() throws IOException {
    TARGET.writeSeeds(Path.of(System.getProperty("fuzz.seeds")));
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    try {
      TARGET.read(bytes);
    } catch (ProblemFileException fault) {
      String message = String.valueOf(fault.getMessage());
      if (message.length() > LONGEST_MESSAGE
          || UNFIT.matcher(QUOTED.matcher(message).replaceAll("")).find()
          || hidesABug(fault)) {
        throw new AssertionError("a message is unfit for a user: " + message, fault);
      }
    }
  }

  /** Readers pass on a builder's refusal, whose class the JDK's complaints of misuse share. */
  private static boolean hidesABug(ProblemFileException fault) {
    return fault.getCause() instanceof IllegalArgumentException cause
        && cause.getStackTrace().length > 0
        && !cause.getStackTrace()[0].getClassName().startsWith("org.mslcp.");
  }
}
