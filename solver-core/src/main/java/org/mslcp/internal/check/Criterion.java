package org.mslcp.internal.check;

import java.util.Optional;
import org.mslcp.internal.model.Answer;

/** Measures points on a problem as its user gave it. */
public interface Criterion {
  /** The length of u. */
  int size();

  /**
   * The error of a point. If the parts that need no eigenvalues already exceed {@code enough}, the
   * largest of those may be returned instead.
   */
  double error(double[] u, double enough);

  /** The errors of a point with each row and cone on its own scale. */
  LocalError localError(double[] u);

  /** A point in the terms of the problem as it was given. */
  default Answer answer(double[] u) {
    return Answer.of(u);
  }

  /** What decides on rays, if the problem has certificates. */
  default Optional<Certifier> certifier() {
    return Optional.empty();
  }

  /** A value of x's that the error counts as at most 1. */
  default double gapUnit() {
    return 1;
  }
}
