package org.mslcp.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * While open, Ctrl-C and SIGTERM cancel work in place of ending the process, so that a command can
 * report and write what it has. A second request ends the process at once.
 *
 * <pre>{@code
 * try (SignalCancellation interruption = SignalCancellation.watch(err)) {
 *   Solution solution = interruption.cancellable(() -> solver.solve(problem));
 *   write(solution); // a first signal does not disturb this
 * }
 * }</pre>
 */
final class SignalCancellation implements AutoCloseable {
  /** Wrappers such as timeout send one request twice: to the process, and to its group. */
  private static final Duration ECHO = Duration.ofMillis(500);

  private final PrintWriter err;
  private final Signals signals = new Signals();
  private @Nullable Thread worker;
  private boolean requested;
  private long requestedAt;

  private SignalCancellation(PrintWriter err) {
    this.err = err;
  }

  static SignalCancellation watch(PrintWriter err) {
    SignalCancellation interruption = new SignalCancellation(err);
    interruption.signals.handle("INT", interruption::onSignal);
    interruption.signals.handle("TERM", interruption::onSignal);
    return interruption;
  }

  /** Runs work on this thread, which a signal interrupts. The interrupt ends with the work. */
  <T> T cancellable(Supplier<T> work) {
    begin();
    try {
      return work.get();
    } finally {
      end();
    }
  }

  private synchronized void begin() {
    worker = Thread.currentThread();
    if (requested) {
      worker.interrupt();
    }
  }

  /** An interrupt that stayed would close the channel of any file that the thread then writes. */
  private synchronized void end() {
    worker = null;
    if (requested) {
      Thread.interrupted();
    }
  }

  private synchronized void onSignal(int number) {
    if (!requested) {
      requested = true;
      requestedAt = System.nanoTime();
      if (worker != null) {
        worker.interrupt();
      }
      err.println("mslcp: stopping with the best point so far; interrupt again to quit at once");
    } else if (System.nanoTime() - requestedAt > ECHO.toNanos()) {
      Termination.halt(number);
    }
  }

  @Override
  public void close() {
    signals.restore();
  }
}
