package org.mslcp.benchmarks.tools;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** What both commands have in common. */
final class Commands {
  /** The exit code for bad usage, and for anything that prevents a measurement. */
  static final int FAILED = 2;

  static final ObjectMapper JSON = new ObjectMapper();

  /** The help option. */
  static final class Help {
    @CommandLine.Option(
        names = {"-h", "--help"},
        usageHelp = true,
        description = "Show this help.")
    boolean wanted;
  }

  private Commands() {}

  static int execute(Callable<Integer> command, String... arguments) {
    return new CommandLine(command)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (failure, line, parsed) -> {
              if (failure instanceof IOException) {
                // A file system's message is often the bare path, with the cause in the type.
                Object cause =
                    failure instanceof FileSystemException ? failure : failure.getMessage();
                line.getErr().println(line.getCommandName() + ": " + cause);
              } else {
                failure.printStackTrace(line.getErr());
              }
              return FAILED;
            })
        .execute(arguments);
  }

  /** The checkout, as the entry scripts name it. */
  static Path root() {
    return Path.of(System.getProperty("mslcp.root", ".")).toAbsolutePath();
  }

  static void writeJson(Object value, Path target) throws IOException {
    JSON.writerWithDefaultPrettyPrinter().writeValue(target.toFile(), value);
  }
}
