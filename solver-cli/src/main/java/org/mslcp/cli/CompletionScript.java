package org.mslcp.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes the archive's completion script for bash and zsh. The build runs it. */
final class CompletionScript {
  private CompletionScript() {}

  /** Writes the script to the file that the one argument names. */
  public static void main(String[] arguments) throws IOException {
    Path target = Path.of(arguments[0]).toAbsolutePath();
    Files.createDirectories(target.getParent());
    Files.writeString(target, text());
  }

  static String text() {
    CommandLine root = Main.parser();
    root.getSubcommands().values().forEach(command -> relabel(command.getCommandSpec()));
    return AutoComplete.bash(root.getCommandName(), root);
  }

  /** picocli would offer {@code FULL_STEP}, where the command takes {@code full-step}. */
  private static void relabel(CommandSpec command) {
    for (OptionSpec option : List.copyOf(command.options())) {
      if (option.type().isEnum()
          && option.completionCandidates().iterator().next().matches("[A-Z0-9_]+")) {
        List<String> labels =
            Arrays.stream(option.type().getEnumConstants())
                .map(constant -> Labels.of((Enum<?>) constant))
                .toList();
        command.remove(option).addOption(option.toBuilder().completionCandidates(labels).build());
      }
    }
  }
}
