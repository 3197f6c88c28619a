package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the script in a miniature checkout, with scripts standing in for Maven and the JVM. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String BUILD = "solver-cli/target/launcher";

  @TempDir Path folder;
  private Path checkout;
  private Path source;

  @BeforeEach
  void layOutCheckout() throws IOException {
    checkout = folder.toRealPath().resolve("a checkout");
    source = write(checkout.resolve("solver-cli/src/main/Main.java"), "");
    write(checkout.resolve("pom.xml"), "");
    write(checkout.resolve("solver-cli/pom.xml"), "");
    write(checkout.resolve("mslcp"), Files.readString(Invocation.ROOT.resolve("mslcp")));
    write(folder.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '[%s]' \"$@\"\nexit 3\n");
    maven("echo built >>builds; mkdir -p " + BUILD + "/lib; : >" + BUILD + "/lib/mslcp.jar");
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/mslcp"));
  }

  private static Path write(Path path, String text) throws IOException {
    Files.createDirectories(path.getParent());
    assertThat(Files.writeString(path, text).toFile().setExecutable(true)).isTrue();
    return path;
  }

  private void maven(String body) throws IOException {
    write(folder.resolve("tools/mvn"), "#!/bin/sh\n" + body + "\n");
  }

  private Process start() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("./link", "solve", "my file").directory(folder.toFile());
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    builder.environment().put("MSLCP_JAVA_OPTS", "-Xmx1g -Dstar=*");
    builder.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
    return builder.start();
  }

  private static Invocation finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Invocation(process.waitFor(), out, err);
  }

  @Test
  void buildsOnceAndThenPassesOnArgumentsAndTheExitCode() throws Exception {
    assertThat(finish(start()).err()).contains("building");
    Invocation second = finish(start());

    assertThat(second.err()).isEmpty();
    assertThat(second.exitCode()).isEqualTo(3);
    assertThat(second.out())
        .endsWith(
            "[-Xmx1g][-Dstar=*][-jar]["
                + checkout.resolve(BUILD)
                + "/lib/mslcp.jar][solve][my file]");
  }

  @Test
  void rebuildsWithoutOldJarsWhenASourceChanges() throws Exception {
    finish(start());
    Path oldJar = write(checkout.resolve(BUILD + "/lib/old.jar"), "");
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));

    assertThat(finish(start()).err()).contains("building");
    assertThat(oldJar).doesNotExist();
  }

  @Test
  void buildsOnceForConcurrentLaunchesAndBreaksADeadOwnersLock() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Files.createDirectories(checkout.resolve(BUILD));
    Files.createSymbolicLink(checkout.resolve(BUILD + "/lock"), Path.of(Long.toString(dead.pid())));

    for (Process launch : List.of(start(), start(), start())) {
      assertThat(finish(launch).exitCode()).isEqualTo(3);
    }
    assertThat(checkout.resolve("builds")).hasContent("built");
  }

  @Test
  void showsAFailedBuildOnStandardErrorAndRunsNothing() throws Exception {
    maven("echo broken; exit 1");
    Invocation launch = finish(start());

    assertThat(launch.exitCode()).isEqualTo(6);
    assertThat(launch.err()).contains("broken", "the build failed");
    assertThat(launch.out()).isEmpty();
  }
}
