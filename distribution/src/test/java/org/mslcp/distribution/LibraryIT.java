package org.mslcp.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the project in src/consumer, which Maven has built against the installed solver-core. */
class LibraryIT {
  private static final Path BUILD = Path.of(System.getProperty("mslcp.consumer"));
  private static final Path JARS = BUILD.resolve("dependency");
  private static final String PATH = BUILD.resolve("classes") + File.pathSeparator + JARS;

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.mslcp.distribution.JavaHomes#oldestAndNewest")
  void solvesOnTheClassPath(Path javaHome) throws Exception {
    Execution run =
        Execution.of(
            folder,
            Map.of(),
            javaHome.resolve("bin/java"),
            "--enable-native-access=ALL-UNNAMED",
            "--class-path",
            PATH + File.separator + "*",
            "example.Consumer");

    run.assertSucceeded();
    assertThat(run.out()).startsWith("SOLVED 3.0").contains("unnamed module");
  }

  @ParameterizedTest
  @MethodSource("org.mslcp.distribution.JavaHomes#oldestAndNewest")
  void solvesOnTheModulePath(Path javaHome) throws Exception {
    Execution run =
        Execution.of(
            folder,
            Map.of(),
            javaHome.resolve("bin/java"),
            "--enable-native-access=org.bytedeco.javacpp",
            "--module-path=" + PATH,
            "--add-modules=ALL-MODULE-PATH",
            "--module=example/example.Consumer");

    run.assertSucceeded();
    assertThat(run.out().lines()).containsExactly("SOLVED 3.0", "module org.mslcp.core");
  }

  @Test
  void bringsOnlyOpenBlasAndSoNeitherNd4jNorSpark() {
    assertThat(JARS.toFile().list())
        .isNotEmpty()
        .allMatch(
            jar -> jar.matches("(solver-core|solver-native|openblas|javacpp|jspecify)-\\d.*"));
  }
}
