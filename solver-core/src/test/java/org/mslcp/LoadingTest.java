package org.mslcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.internal.boundary.Resources;

/** A machine that cannot run OpenBLAS gives a {@link ResourceException} with the real cause. */
@EnabledOnOs(OS.LINUX)
class LoadingTest {
  @TempDir Path folder;

  /** The bindings are made to ask for what this system lacks, as the real ones do elsewhere. */
  @ParameterizedTest
  @CsvSource({
    "GLIBC_2.34, GLIBC_9.99, glibc is too old: 2.34 or later",
    "libstdc++.so.6, libstdc++.so.0, libstdc++.so.0 is missing; install"
  })
  void namesWhatTheSystemLacks(String present, String absent, String cause) throws Exception {
    Path bindings = unpack("libjniopenblas_nolapack.so", "libjniopenblas_nolapack.so");
    unpack("libopenblas.so.0", "libopenblas_nolapack.so.0");
    Files.writeString(
        bindings, Files.readString(bindings, ISO_8859_1).replace(present, absent), ISO_8859_1);

    assertRefused(
        ChildJvm.run(folder, "-Dorg.bytedeco.javacpp.cachedir=cache", Host.class.getName()), cause);
  }

  private Path unpack(String library, String name) throws IOException {
    String place = "org/bytedeco/openblas/" + Loader.getPlatform() + "/";
    Path file = Files.createDirectories(folder.resolve(place)).resolve(name);
    try (InputStream original = ClassLoader.getSystemResourceAsStream(place + library)) {
      Files.copy(original, file);
    }
    return file;
  }

  @Test
  void saysThatNoFolderIsWritable() throws Exception {
    Path file = Files.createFile(folder.resolve("not a folder"));

    assertRefused(
        ChildJvm.run(
            folder, "-Duser.home=" + file, "-Djava.io.tmpdir=" + file, Host.class.getName()),
        "no writable folder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ulimit -v", "ulimit -d"})
  void aHostSurvivesTooLittleAddressSpace(String limit) throws Exception {
    ChildJvm host =
        ChildJvm.run(
            folder,
            List.of("sh", "-c", limit + " 600000; MALLOC_ARENA_MAX=1 exec \"$@\"", "sh"),
            "-Xmx32m",
            "-XX:+UseSerialGC",
            "-XX:CompressedClassSpaceSize=16m",
            "-XX:ReservedCodeCacheSize=16m",
            Host.class.getName());

    assertRefused(host, "too little address space");
    assertThat(host.printed()).contains(limit + " allows 585 MiB");
  }

  @Test
  void aThreadThatCannotStartIsNotBlamedOnTheHeap() {
    assertThatThrownBy(
            () ->
                Resources.guarded(
                    () -> {
                      throw new OutOfMemoryError(
                          "unable to create native thread: possibly out of memory");
                    }))
        .isInstanceOf(ResourceException.class)
        .hasMessageStartingWith("cannot start a thread");
  }

  private static void assertRefused(ChildJvm host, String cause) {
    assertThat(host.exitCode()).as(host.printed()).isZero();
    assertThat(host.printed().lines().filter(line -> line.startsWith("refused: ")))
        .as(host.printed())
        .hasSize(2)
        .allSatisfy(line -> assertThat(line).contains(cause));
  }

  /** Tries twice, since a class that has failed to load no longer tells why. */
  static final class Host {
    private Host() {}

    public static void main(String[] arguments) {
      for (int attempt = 0; attempt < 2; attempt++) {
        try {
          System.out.println(Solver.create().solve(ConcurrencyTest.problem(150, 1)).status());
        } catch (ResourceException refusal) {
          System.out.println("refused: " + refusal.getMessage());
        }
      }
    }
  }
}
