package org.mslcp.internal.method;

import org.jspecify.annotations.Nullable;
import org.mslcp.Settings;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.model.Answer;

/** Solves the problems that a method turns its task into, by the same planner and loop. */
@FunctionalInterface
public interface Subproblems {
  /** Their iterations come out of the budget of the attempt that asks. */
  Verdict solve(Task task, Settings settings, @Nullable Answer start, Budget budget);
}
