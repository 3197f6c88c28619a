package org.mslcp.internal.method;

/**
 * Counts the iterations since a merit last fell by a factor. Small falls add up, since each merit
 * is compared with the last one that made progress. It allocates nothing.
 */
public final class StallDetector {
  /** The factor where iterations are cheap, or where an answer is already in hand. */
  public static final double HALVED = 0.5;

  /** The factor where each iteration factors a matrix, and progress may begin slowly. */
  public static final double LOWER_BY_A_TENTH = 0.9;

  private double best = Double.POSITIVE_INFINITY;
  private int iterations;
  private int lastProgress;

  /** Counts an iteration, and returns whether it made progress, which a NaN never does. */
  public boolean count(double merit, double factor) {
    iterations++;
    boolean progress = merit < factor * best;
    if (progress) {
      best = merit;
      noteProgress();
    }
    return progress;
  }

  /** Notes that the last iteration made progress which its merit does not show. */
  public void noteProgress() {
    lastProgress = iterations;
  }

  /** Whether at least so many iterations in a row have made no progress. */
  public boolean isStalled(int patience) {
    return idle() >= patience;
  }

  /** The iterations since the last that made progress. */
  public int idle() {
    return iterations - lastProgress;
  }

  /** The last iteration that made progress, counted from 1. */
  public int lastProgress() {
    return lastProgress;
  }

  /** The last merit that made progress; infinite before the first. */
  public double best() {
    return best;
  }
}
