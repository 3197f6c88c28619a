package org.mslcp.io.internal.model;

import java.util.List;

/**
 * The named parts of a solution file. A part that is missing or has the wrong size is bad input.
 */
public interface VectorSource {
  boolean has(String key);

  /** A vector, which the caller must not change. It may be missing if it is empty. */
  double[] vector(String key, int length);

  /** A list of blocks with these lengths. It may be missing if it is empty. */
  List<double[]> blocks(String key, int[] lengths);

  /**
   * Takes parts as they follow from the unknowns. Where the file has such a part too, it must agree
   * to the tolerance times {@code scale}, or else the solution does not hold.
   */
  VectorSink confirming(double scale);
}
