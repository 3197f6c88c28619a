package org.mslcp.internal.model;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Divides a solve's time among its stages: every moment belongs to exactly one. */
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

  private final Map<Stage, long[]> nanos = new EnumMap<>(Stage.class);
  private final long started = System.nanoTime();
  private long switched = started;
  private Stage current = Stage.PRESOLVE;

  public Stopwatch() {
    for (Stage stage : Stage.values()) {
      nanos.put(stage, new long[1]);
    }
  }

  /** Charges the time since the last call to the current stage, and starts another. */
  public void enter(Stage stage) {
    long now = System.nanoTime();
    total(current)[0] += now - switched;
    switched = now;
    current = stage;
  }

  public Duration timeIn(Stage stage) {
    return Duration.ofNanos(total(stage)[0]);
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - started);
  }

  private long[] total(Stage stage) {
    return Objects.requireNonNull(nanos.get(stage));
  }
}
