package org.mslcp.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mslcp.Plan;
import org.mslcp.Settings;
import org.mslcp.StopReason;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.ProgramTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.method.Budget;
import org.mslcp.internal.method.Subproblems;
import org.mslcp.internal.method.UserLimits;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.newton.Context;
import org.mslcp.internal.plan.PlannedAttempt;
import org.mslcp.internal.plan.Trial;

/**
 * What all the attempts of one solve share, those at its subproblems too: the user's limits, and
 * the record of them all.
 */
public final class Solve implements Subproblems {
  final Context context;
  final UserLimits limits;
  private final @Nullable SeriesCache cache;
  private final List<Trial> trials = new ArrayList<>();
  private boolean notMonotone;

  /** Takes what earlier solves of a series have left, if this is one. */
  public Solve(Context context, UserLimits limits, @Nullable SeriesCache cache) {
    this.context = context;
    this.limits = limits;
    this.cache = cache;
  }

  /** Solves a task, which is a subproblem unless the budget is null. */
  @Override
  public Verdict solve(
      Task task, Settings settings, @Nullable Answer start, @Nullable Budget budget) {
    // Faces change with the numbers, so nothing is kept for a program's parts.
    boolean part = budget != null && task instanceof ProgramTask;
    try {
      return new AttemptLoop(task, settings, start, part ? null : cache, budget, this).solve();
    } finally {
      if (budget != null) {
        task.release();
      }
    }
  }

  /** What a solve would begin with. */
  public Plan predict(Task task, Settings settings) {
    return new AttemptLoop(task, settings, null, null, null, this).predict();
  }

  /** Records that an attempt begins, and returns its number, from 1. */
  int begin(PlannedAttempt attempt) {
    trials.add(new Trial(attempt, StopReason.CANCELLED, 0, 0));
    return trials.size();
  }

  void end(int number, Trial trial) {
    trials.set(number - 1, trial);
  }

  void noteNotMonotone() {
    notMonotone = true;
  }

  /** In the order in which they began. */
  public List<Trial> trials() {
    return trials;
  }

  /** Whether an M was found not to be monotone. */
  public boolean isNotMonotone() {
    return notMonotone;
  }
}
