package org.mslcp.internal.method;

import org.mslcp.internal.blas.NativeMemory;

/**
 * The predicted cost of a method on a problem.
 *
 * @param strategy how it solves Newton systems
 * @param order of the matrix that each iteration factors
 * @param bytes its peak memory, beyond the problem's own data
 * @param heapBytes the part of that which must lie on the Java heap
 * @param factoringRatio the time of a factorisation over that of a direction from it
 * @param nanos the time of a whole run of the usual length
 */
public record Cost(
    String strategy,
    int order,
    long factorEntries,
    long bytes,
    long heapBytes,
    double iterationNanos,
    double factoringRatio,
    double nanos) {
  public static final Cost NEGLIGIBLE = matrixFree(0, 0, 0);

  public static Cost matrixFree(double bytes, double iterationNanos, int iterations) {
    return new Cost(
        "matrix-free", 0, 0, (long) bytes, 0, iterationNanos, 0, iterations * iterationNanos);
  }

  public Cost withFactoringRatio(double ratio) {
    return new Cost(strategy, order, factorEntries, bytes, heapBytes, iterationNanos, ratio, nanos);
  }

  public boolean fits() {
    return NativeMemory.fits(bytes) && heapBytes <= Runtime.getRuntime().maxMemory();
  }

  /** Its time, which is infinite if it does not fit. */
  public double nanosIfFitting() {
    return fits() ? nanos : Double.POSITIVE_INFINITY;
  }
}
