package org.mslcp.internal.schur;

/** A symmetric matrix under assembly. Threads may add at once, to different entries. */
public interface SchurSink {
  /**
   * Adds {@code scale * values[k]} to the entry ({@code rows[k]}, {@code column}), which is also
   * its mirror image, for k from {@code from} up to {@code to}.
   */
  void add(int column, int[] rows, double[] values, int from, int to, double scale);
}
