package org.mslcp.internal.method;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.mslcp.StopReason;
import org.mslcp.internal.model.Stopwatch;

/** The iterations and the time that all attempts of a solve share. It also tells the listener. */
public final class Budget {
  /** The limit on iterations, unless the user sets one or the problem's kind calls for another. */
  public static final int DEFAULT_ITERATIONS = 200;

  /** That of each matrix-free attempt. */
  public static final int MATRIX_FREE_ITERATIONS = 20_000;

  private final Limits limits;
  private final Stopwatch stopwatch;
  private final BooleanSupplier interrupted;
  private long mostIterations;
  private int iterations;
  private int attempts;
  private boolean matrixFree;
  private double sign = 1;
  private boolean started;
  private boolean cancelled;

  /**
   * What the user has set.
   *
   * @param listener sees each iterate, and returns whether to go on
   */
  public record Limits(
      OptionalInt iterations, Optional<Duration> time, Predicate<Progress> listener) {}

  public Budget(
      Limits limits, int defaultIterations, Stopwatch stopwatch, BooleanSupplier interrupted) {
    this.limits = limits;
    this.stopwatch = stopwatch;
    this.interrupted = interrupted;
    mostIterations = limits.iterations().orElse(defaultIterations);
  }

  /** Replaces the default limit with a method's proven bound on its further iterations. */
  public void useBound(int furtherIterations) {
    if (limits.iterations().isEmpty()) {
      mostIterations = (long) iterations + furtherIterations;
    }
  }

  /** Sets whether the objectives that follow are those of the dual, which are reported negated. */
  public void countDual(boolean dual) {
    sign = dual ? -1 : 1;
  }

  public boolean hasOwnLimit() {
    return limits.iterations().isPresent();
  }

  /** Counts an attempt, to which the iterates that follow belong. */
  public void beginAttempt(boolean isMatrixFree) {
    attempts++;
    matrixFree = isMatrixFree;
  }

  /** Counts an iterate, which is a start if its step is 0. Only the first start is reported. */
  public void count(double infeasibility, double gap, double step, double objective) {
    if (step > 0 || !started) {
      started = true;
      iterations += step > 0 ? 1 : 0;
      cancelled |=
          !limits
              .listener()
              .test(
                  new Progress(
                      attempts,
                      matrixFree,
                      iterations,
                      infeasibility,
                      gap,
                      step,
                      sign * objective));
    }
  }

  /** The limit that has been reached, if one has. Before the first iterate, only time counts. */
  public Optional<StopReason> limitReached() {
    if (cancelled || interrupted.getAsBoolean()) {
      return Optional.of(StopReason.CANCELLED);
    }
    if (started && iterations >= mostIterations) {
      return Optional.of(StopReason.ITERATION_LIMIT);
    }
    return isOutOfTime() ? Optional.of(StopReason.TIME_LIMIT) : Optional.empty();
  }

  /** Whether a limit of the user's own has been reached, after which nothing more is done. */
  public boolean isExhausted() {
    return limitReached()
        .filter(
            limit ->
                limit != StopReason.ITERATION_LIMIT
                    || limits.iterations().isPresent()
                    || isOutOfTime())
        .isPresent();
  }

  /** Any thread may ask this. */
  public boolean isOutOfTime() {
    return limits.time().isPresent() && stopwatch.elapsed().compareTo(limits.time().get()) >= 0;
  }

  public int iterations() {
    return iterations;
  }
}
