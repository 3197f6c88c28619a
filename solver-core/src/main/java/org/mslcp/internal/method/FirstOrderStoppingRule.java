package org.mslcp.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mslcp.StopReason;

/**
 * Ends a first-order attempt that has stopped improving, or whose extrapolated time exceeds that of
 * the next method. It goes by predicted times, so that runs repeat.
 */
public final class FirstOrderStoppingRule {
  /**
   * An attempt may always take this share of its rival's time, since its first iterations say
   * little of its rate. It earns as much again with each further digit by which its residual falls:
   * one that has come far often rests on a plateau while the ranks settle, and then ends at once.
   */
  public static final double TRIAL = 0.05;

  /** It must be expected to end within this share, since rates fall as the error does. */
  private static final double MOST = 0.4;

  /** With an answer in hand, or at the least error, further digits are worth only a short wait. */
  private static final int CONTENT_PATIENCE = 30;

  /** Below this relative error, what is left is the rounding of long sums. */
  private static final double LEAST_ERROR = 1e-13;

  /** How errors are expected to fall from now on. */
  public enum Rate {
    /** The past says nothing of it, so only a stall ends the attempt. */
    UNKNOWN,
    /** By the same factor in the same time. */
    LINEAR,
    /** As a power of the time. */
    SUBLINEAR
  }

  /** The least error and residual after some time. */
  private record Mark(double nanos, double error, double residual) {}

  private final double rivalNanos;
  private final int leastPatience;
  private final Observer observer;
  private final List<Mark> marks = new ArrayList<>();
  private final StallDetector stalls = new StallDetector();
  private int middle;
  private double least = Double.POSITIVE_INFINITY;
  private double leastResidual = Double.POSITIVE_INFINITY;

  /**
   * Begins to watch an attempt.
   *
   * @param rivalNanos the predicted time of the method that would follow; infinite if there is none
   * @param leastPatience it has stalled if its error has not halved in so many iterations, nor in
   *     the later half of its run
   */
  public FirstOrderStoppingRule(double rivalNanos, int leastPatience, Observer observer) {
    this.rivalNanos = rivalNanos;
    this.leastPatience = leastPatience;
    this.observer = observer;
  }

  /** The least error so far. */
  public double leastError() {
    return least;
  }

  /**
   * Looks at an iterate that took until this time.
   *
   * @param residual a norm whose fall is progress too; the relative gap of a skew M stays at 1
   *     until the very end
   */
  public Optional<StopReason> check(double nanos, double error, double residual, Rate rate) {
    least = error < least ? error : least;
    leastResidual = residual < leastResidual ? residual : leastResidual;
    marks.add(new Mark(nanos, least, leastResidual));
    stalls.count(Math.sqrt(least * leastResidual), StallDetector.HALVED);
    int patience =
        observer.isContent() || least < LEAST_ERROR
            ? CONTENT_PATIENCE
            : Math.max(leastPatience, stalls.lastProgress());
    return stalls.idle() > patience || isSlowerThanRival(nanos, rate)
        ? Optional.of(StopReason.SLOW_PROGRESS)
        : Optional.empty();
  }

  /** Extrapolates the gain of the later half of the time. */
  private boolean isSlowerThanRival(double nanos, Rate rate) {
    double digits = Math.log10(marks.get(0).residual / leastResidual);
    if (rate == Rate.UNKNOWN || nanos <= TRIAL * (digits > 1 ? digits : 1) * rivalNanos) {
      return false;
    }
    while (middle + 1 < marks.size() && marks.get(middle + 1).nanos <= nanos / 2) {
      middle++;
    }
    Mark earlier = marks.get(middle);
    double gain = Math.log(Math.max(earlier.error / least, earlier.residual / leastResidual));
    double spans = Math.max(1, Math.log(least / observer.goal())) / gain;
    double end =
        rate == Rate.SUBLINEAR
            ? nanos * Math.pow(nanos / earlier.nanos, spans)
            : nanos + spans * (nanos - earlier.nanos);
    return !(end < MOST * rivalNanos);
  }
}
