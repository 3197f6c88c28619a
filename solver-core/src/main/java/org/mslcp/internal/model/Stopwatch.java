package org.mslcp.internal.model;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.mslcp.Phase;

/** Divides a solve's time among its phases: every moment belongs to exactly one. */
@SuppressWarnings("EnumOrdinal") // a small solve switches phases too often for a map
public final class Stopwatch {

  private final long[] nanos = new long[Phase.values().length];
  private long started = System.nanoTime();
  private long switched = started;
  private Phase current = Phase.PRESOLVE;

  /** Forgets all time so far. */
  public void restart() {
    Arrays.fill(nanos, 0);
    started = System.nanoTime();
    switched = started;
    current = Phase.PRESOLVE;
  }

  /** Charges the time since the last call to the current phase, and starts another. */
  public void enter(Phase phase) {
    long now = System.nanoTime();
    nanos[current.ordinal()] += now - switched;
    switched = now;
    current = phase;
  }

  /** The time in each phase until now. */
  public Map<Phase, Duration> phases() {
    enter(Phase.CHECK);
    Map<Phase, Duration> phases = new EnumMap<>(Phase.class);
    for (Phase phase : Phase.values()) {
      phases.put(phase, Duration.ofNanos(nanos[phase.ordinal()]));
    }
    return Collections.unmodifiableMap(phases);
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - started);
  }
}
