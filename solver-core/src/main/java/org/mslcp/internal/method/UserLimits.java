package org.mslcp.internal.method;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mslcp.Iteration;
import org.mslcp.IterationListener;
import org.mslcp.Settings;
import org.mslcp.StopReason;
import org.mslcp.internal.newton.Context;

/** The limits that the user has set on one solve, and the listener, which may end it too. */
public final class UserLimits {
  /** Once time is up, the best point may be measured for this long. */
  private static final long GRACE_NANOS = 400_000_000;

  private final Settings settings;
  private final Context context;
  private final double sign;
  private int iterations;
  private boolean started;
  private boolean cancelled;
  private volatile @Nullable Long graceBegan;

  private record Reported(
      int attempt,
      boolean isMatrixFree,
      int number,
      double infeasibility,
      double gap,
      double stepLength,
      OptionalDouble objective,
      Duration elapsed)
      implements Iteration {}

  /** Takes the factor between the user's objective and that of the minimisation form. */
  public UserLimits(Settings settings, double sign, Context context) {
    this.settings = settings;
    this.sign = sign;
    this.context = context;
  }

  OptionalInt mostIterations() {
    return settings.maxIterations();
  }

  /** Only the first start of a solve is reported. */
  void report(
      int attempt,
      boolean matrixFree,
      double infeasibility,
      double gap,
      double step,
      double objective) {
    if (step > 0 || !started) {
      started = true;
      iterations += step > 0 ? 1 : 0;
      Iteration iteration =
          new Reported(
              attempt,
              matrixFree,
              iterations,
              infeasibility,
              gap,
              step,
              Double.isNaN(objective)
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(sign * objective),
              context.stopwatch().elapsed());
      cancelled |= settings.listener().onIteration(iteration) == IterationListener.Action.CANCEL;
    }
  }

  /**
   * The limit that has been reached, if one has. Before the first iterate, iterations do not count.
   */
  public Optional<StopReason> reached() {
    if (cancelled || context.session().interrupted()) {
      return Optional.of(StopReason.CANCELLED);
    }
    if (started && iterations >= mostIterations().orElse(Integer.MAX_VALUE)) {
      return Optional.of(StopReason.ITERATION_LIMIT);
    }
    return isOutOfTime() ? Optional.of(StopReason.TIME_LIMIT) : Optional.empty();
  }

  private boolean isOutOfTime() {
    return settings.timeLimit().isPresent()
        && context.stopwatch().elapsed().compareTo(settings.timeLimit().get()) >= 0;
  }

  /**
   * Runs work, and abandons it at an interrupt or the time limit. Returns whether it ran to its
   * end.
   */
  public boolean within(Runnable work) {
    boolean finished = context.session().untilInterrupted(this::isOverdue, work);
    if (graceBegan == null && (context.session().interrupted() || isOutOfTime())) {
      graceBegan = System.nanoTime();
    }
    return finished;
  }

  /** Any thread may ask this. */
  private boolean isOverdue() {
    Long began = graceBegan;
    return began == null
        ? context.session().interrupted() || isOutOfTime()
        : System.nanoTime() - began > GRACE_NANOS;
  }
}
