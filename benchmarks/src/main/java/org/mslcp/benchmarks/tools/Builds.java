package org.mslcp.benchmarks.tools;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds or makes the benchmarks' jar that a command-line argument stands for. */
final class Builds {
  private final Path repository;
  private final WorkFolder workspace;
  private final PrintWriter progress;

  Builds(Path repository, WorkFolder workspace, PrintWriter progress) {
    this.repository = repository;
    this.workspace = workspace;
    this.progress = progress;
  }

  /** A revision is built from an export, which leaves the checkout and its index alone. */
  Path jar(String jarOrRevision) throws IOException, InterruptedException {
    if (jarOrRevision.endsWith(".jar")) {
      return Path.of(jarOrRevision).toRealPath();
    }
    String commit =
        git(
            "find the revision " + jarOrRevision,
            "rev-parse",
            "--verify",
            "--end-of-options",
            jarOrRevision + "^{commit}");
    Path sources = workspace.resolve(commit);
    if (!Files.exists(sources)) {
      progress.println("building " + jarOrRevision + " (" + commit + ")");
      String purpose = "build " + jarOrRevision;
      git(purpose, "archive", "--prefix=" + commit + "/", "--output=" + sources + ".tar", commit);
      workspace.require(purpose, List.of("tar", "-xf", commit + ".tar"));
      String pom = sources.resolve("pom.xml").toString();
      workspace.require(
          purpose,
          List.of(
              "mvn", "-q", "-B", "-f", pom, "-Dlauncher", "package", "-pl", "benchmarks", "-am"));
    }
    return sources.resolve("benchmarks/target/launcher/benchmarks.jar");
  }

  private String git(String purpose, String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("git", "-C", repository.toString()));
    command.addAll(List.of(arguments));
    return workspace.require(purpose, command).strip();
  }
}
