package org.mslcp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.input.Input;
import org.mslcp.io.internal.output.FileFaults;

/** A file or stream, with the name that its faults are reported under. */
record Source(String name, Input input) {
  /** Work whose faults lie in one source. */
  @FunctionalInterface
  interface Step<T> {
    T run() throws IOException;
  }

  static Source of(Path path) throws ProblemFileException {
    return new Source(path.toString(), locatingFaults(path.toString(), () -> Input.of(path)));
  }

  static Source of(InputStream stream, String name) throws ProblemFileException {
    return new Source(name, locatingFaults(name, () -> Input.of(stream, name)));
  }

  <T> T locatingFaults(Step<T> step) throws ProblemFileException {
    return locatingFaults(name, step);
  }

  private static <T> T locatingFaults(String name, Step<T> step) throws ProblemFileException {
    try {
      return step.run();
    } catch (ProblemFileException fault) {
      // A second file is at fault, and is named already.
      throw fault;
    } catch (BadInput fault) {
      throw new ProblemFileException(name, fault.line(), fault.getMessage(), fault);
    } catch (IllegalArgumentException fault) {
      // The builders catch what no single line shows, such as a sum that overflows.
      throw new ProblemFileException(name, 0, fault.getMessage(), fault);
    } catch (IOException fault) {
      throw new ProblemFileException(name, 0, FileFaults.reason(fault), fault);
    }
  }
}
