package org.mslcp.internal.blas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryLimitTest {
  /** Linux hands out untouched pages for nothing, so the host never holds what it is promised. */
  @ParameterizedTest
  @ValueSource(strings = {"loop", "checkpoint", "array", "forecast", "heap forecast"})
  @EnabledOnOs(OS.LINUX)
  void theHeapAndTheArraysShareTheMachine(String where) throws Exception {
    Process host =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms16m",
                "-Xmx400m",
                "-cp",
                System.getProperty("java.class.path"),
                Host.class.getName(),
                where)
            .redirectErrorStream(true)
            .start();
    String printed = new String(host.getInputStream().readAllBytes(), UTF_8);

    assertThat(host.waitFor()).as(printed).isZero();
    assertThat(printed).containsSubsequence("fits", "not enough memory", "-Xmx", "container");
  }

  /** Takes nearly all the room for arrays, and then needs more heap. */
  static final class Host {
    private static final int STEP = 64 << 20;

    private Host() {}

    public static void main(String[] arguments) {
      try (NativeSession session = NativeSession.open(1)) {
        while (NativeMemory.fits(2L * STEP)) {
          session.memory().allocate(STEP / Double.BYTES);
        }
        session.run(Team::checkpoint);
        System.out.println("fits");
        byte[] held = new byte[arguments[0].equals("heap forecast") ? 0 : 3 * STEP];
        switch (arguments[0]) {
          case "loop" -> session.run(() -> session.team().forEach(1, (index, worker) -> {}));
          case "checkpoint" -> session.run(Team::checkpoint);
          case "array" -> session.memory().allocate(1);
          case "forecast" -> NativeMemory.require(1);
          default -> NativeMemory.requireHeap(3L * STEP);
        }
        System.out.println("holds " + held.length);
      } catch (NativeFailure failure) {
        System.out.println(failure.getMessage());
      }
    }
  }
}
