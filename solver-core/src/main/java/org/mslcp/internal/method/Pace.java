package org.mslcp.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mslcp.StopReason;

/**
 * Ends a first-order attempt that has stopped improving, or that another method would overtake. It
 * goes by predicted times, so that runs repeat.
 */
public final class Pace {
  /** An attempt may always take this share of its rival's time, and never more than the second. */
  public static final double TRIAL = 0.05;

  private static final double MOST = 0.7;

  /**
   * With an answer in hand, or at an error that is only rounding, so many iterations that do not
   * halve the error end it.
   */
  private static final int CONTENT_PATIENCE = 30;

  private static final double ROUNDING = 1e-13;

  /** The least error after some time. */
  private record Mark(double nanos, double error) {}

  private final double rivalNanos;
  private final int leastPatience;
  private final Observer observer;
  private final List<Mark> marks = new ArrayList<>();
  private int middle;
  private double least = Double.POSITIVE_INFINITY;
  private double halved = Double.POSITIVE_INFINITY;
  private int halvedAt;

  /**
   * Begins to watch an attempt.
   *
   * @param rivalNanos the predicted time of the method that would follow; infinite if there is none
   * @param leastPatience it has stalled if its error has not halved in so many iterations, nor in
   *     the later half of its run
   */
  public Pace(double rivalNanos, int leastPatience, Observer observer) {
    this.rivalNanos = rivalNanos;
    this.leastPatience = leastPatience;
    this.observer = observer;
  }

  /** Looks at the iterate that the observer saw last, which took until this time. */
  public Optional<StopReason> check(double nanos) {
    least = observer.merit() < least ? observer.merit() : least;
    marks.add(new Mark(nanos, least));
    if (least < halved / 2) {
      halved = least;
      halvedAt = marks.size();
    }
    int patience =
        observer.isContent() || least < ROUNDING
            ? CONTENT_PATIENCE
            : Math.max(leastPatience, halvedAt);
    return marks.size() - halvedAt > patience || isOvertaken(nanos)
        ? Optional.of(StopReason.SLOW_PROGRESS)
        : Optional.empty();
  }

  /** Extrapolates the rate of the later half of the time. */
  private boolean isOvertaken(double nanos) {
    if (nanos <= TRIAL * rivalNanos) {
      return false;
    }
    while (middle + 1 < marks.size() && marks.get(middle + 1).nanos <= nanos / 2) {
      middle++;
    }
    Mark earlier = marks.get(middle);
    double rate = Math.log(earlier.error / least) / (nanos - earlier.nanos);
    double left = Math.max(1, Math.log(least / observer.goal())) / rate;
    return !(nanos + left < MOST * rivalNanos);
  }
}
