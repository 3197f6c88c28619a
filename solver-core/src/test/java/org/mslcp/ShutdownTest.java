package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.internal.blas.Lapack;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.blas.Panel;

/** A host ends with its own exit code while OpenBLAS is in the middle of a factorisation. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ShutdownTest {
  private static final int EXIT_CODE = 7;

  @ParameterizedTest
  @CsvSource({
    "exit, 1, 7, ending",
    "halt, 1, 7, ending",
    "signal, 1, 143, ending",
    "listener, 3, 7, ending",
    "hook, 3, 7, SOLVED"
  })
  void finishes(String way, String sessions, int exitCode, String lastLine, @TempDir Path folder)
      throws Exception {
    ChildJvm host = ChildJvm.run(folder, Host.class.getName(), way, sessions);

    assertThat(host.exitCode()).as(host.printed()).isEqualTo(exitCode);
    assertThat(host.printed().lines()).endsWith(lastLine);
  }

  /** Factors without end in some sessions, and then ends the process in the way named. */
  static final class Host {
    /** One factorisation outlasts the 0.3 s for which an exiting JVM waits. */
    private static final int ORDER = 6000;

    private Host() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
      int sessions = Integer.parseInt(arguments[1]);
      CountDownLatch factoring = new CountDownLatch(sessions);
      for (int k = 0; k < sessions; k++) {
        // A session that runs alone uses OpenBLAS's own threads.
        new Thread(
                () ->
                    NativeSession.with(
                        sessions == 1 ? 2 : 1, session -> factor(session, factoring)))
            .start();
      }
      factoring.await();
      Thread.sleep(300);
      System.out.println("ending");
      end(arguments[0]);
    }

    private static boolean factor(NativeSession session, CountDownLatch factoring) {
      Panel a = session.memory().allocate((long) ORDER * ORDER).panel(0, ORDER, ORDER);
      Panel pivots = session.memory().allocate(ORDER).panel(0, ORDER, 1);
      for (int k = 0; k < ORDER; k++) {
        a.set(k, k, 1);
      }
      boolean regular = Lapack.lu(a.part(0, 0, 1, 1), pivots.part(0, 0, 1, 1)); // loads LAPACK
      factoring.countDown();
      while (regular) {
        regular = Lapack.lu(a, pivots);
      }
      return regular;
    }

    private static void end(String way) throws IOException {
      switch (way) {
        case "halt" -> Runtime.getRuntime().halt(EXIT_CODE);
        case "signal" ->
            new ProcessBuilder("sh", "-c", "kill " + ProcessHandle.current().pid()).start();
        case "listener" ->
            solve(
                iteration -> {
                  System.exit(EXIT_CODE);
                  return IterationListener.Action.CONTINUE;
                });
        case "hook" -> {
          Runtime.getRuntime()
              .addShutdownHook(
                  new Thread(() -> solve(iteration -> IterationListener.Action.CONTINUE)));
          System.exit(EXIT_CODE);
        }
        default -> System.exit(EXIT_CODE);
      }
    }

    private static void solve(IterationListener listener) {
      Solver solver = Solver.create(Settings.defaults().withListener(listener));
      System.out.println(solver.solve(ConcurrencyTest.problem(150, 1)).status());
    }
  }
}
