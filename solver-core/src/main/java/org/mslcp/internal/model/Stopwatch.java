package org.mslcp.internal.model;

import java.time.Duration;
import java.util.Arrays;

/** Divides a solve's time among its stages: every moment belongs to exactly one. */
@SuppressWarnings("EnumOrdinal") // a small solve switches stages too often for a map
public final class Stopwatch {
  /** The stages, named as the API's phases. */
  public enum Stage {
    PRESOLVE,
    ANALYSIS,
    SCALING,
    ASSEMBLY,
    FACTORIZATION,
    SOLVE,
    STEP,
    CHECK
  }

  private final long[] nanos = new long[Stage.values().length];
  private long started = System.nanoTime();
  private long switched = started;
  private Stage current = Stage.PRESOLVE;

  /** Forgets all time so far. */
  public void restart() {
    Arrays.fill(nanos, 0);
    started = System.nanoTime();
    switched = started;
    current = Stage.PRESOLVE;
  }

  /** Charges the time since the last call to the current stage, and starts another. */
  public void enter(Stage stage) {
    long now = System.nanoTime();
    nanos[current.ordinal()] += now - switched;
    switched = now;
    current = stage;
  }

  public Duration timeIn(Stage stage) {
    return Duration.ofNanos(nanos[stage.ordinal()]);
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - started);
  }
}
