package org.mslcp;

/** Whether a solution is a differentiable function of its problem's data, to working accuracy. */
public enum Differentiability {
  /** It is. */
  DIFFERENTIABLE,
  /**
   * An unknown and its slack vanish together, so the solution has a kink: it moves differently in
   * opposite directions.
   */
  NOT_STRICTLY_COMPLEMENTARY,
  /**
   * The linearised problem is singular, as where the solution or its multipliers are not unique.
   */
  SINGULAR
}
