package org.mslcp.internal.problem;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.method.UserLimits;
import org.mslcp.internal.newton.Context;

/** The data of one of the API's problems. It is immutable, and holds no native memory. */
public interface GivenProblem {
  /** About the length of the engine's u. */
  int size();

  /**
   * States it to the engine, for one solve or check.
   *
   * @param near a start or an answer, for a form that takes its units at a point
   */
  Form form(Context context, UserLimits limits, @Nullable Values near);

  /**
   * Whether its form calls BLAS or the user's code, so that it is made and used on a native thread.
   */
  default boolean callsOut() {
    return false;
  }

  /** Whether one solve of it is a series of related ones. */
  default boolean hasRounds() {
    return false;
  }

  /** The factor between its objective and that of its minimisation form. */
  default double sign() {
    return 1;
  }
}
