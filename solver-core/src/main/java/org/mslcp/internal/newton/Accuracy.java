package org.mslcp.internal.newton;

/**
 * How well directions are refined.
 *
 * @param share the error may be this share of the residual that the step is meant to shrink
 * @param leeway an error this many times larger is accepted if refinement has become slow
 */
public record Accuracy(double share, double leeway) {
  /** For a direction that is itself the answer. */
  public static final Accuracy FULL = new Accuracy(1e-11, 1);

  /** For the factor's own solution. */
  public static final Accuracy UNREFINED = new Accuracy(Double.MAX_VALUE, 1);

  /** For problems that are hard, or that have a safer strategy to turn to. */
  public static final Accuracy STRICT = new Accuracy(1e-3, 1);

  /**
   * On large second-order programs it takes a tenth of the refinement steps, and as many
   * iterations.
   */
  public static final Accuracy LENIENT = new Accuracy(1e-2, 100);

  /** For a direction that is only looked at. */
  public Accuracy forJudging() {
    return new Accuracy(30 * share, leeway);
  }
}
