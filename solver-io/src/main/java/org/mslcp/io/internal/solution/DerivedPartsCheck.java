package org.mslcp.io.internal.solution;

import java.util.List;
import java.util.function.IntFunction;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.VectorArithmetic;
import org.mslcp.io.internal.model.VectorSink;

/** Compares parts that follow from the unknowns with those that a file states, if it does. */
record DerivedPartsCheck(Parts parts, double scale, List<Claim.Difference> differences)
    implements VectorSink {
  /** A vector whose entries dwarf the data is only known to this share of the largest. */
  private static final double RELATIVE_RESOLUTION = 1e-12;

  @Override
  public void vector(String key, double[] found) {
    if (parts.has(key)) {
      compare(parts.vector(key, found.length), found, k -> key + "[" + k + "]");
    }
  }

  @Override
  public void blocks(String key, List<double[]> found) {
    if (!parts.has(key)) {
      return;
    }
    List<double[]> stated =
        parts.blocks(key, found.stream().mapToInt(block -> block.length).toArray());
    for (int block = 0; block < found.size(); block++) {
      String name = key + "[" + block + "]";
      compare(stated.get(block), found.get(block), k -> name + "[" + k + "]");
    }
  }

  @Override
  public void names(String key, List<String> found) {
    List<String> stated = parts.has(key) ? parts.names(key, found.size()) : found;
    for (int k = 0; k < found.size(); k++) {
      if (!stated.get(k).equals(found.get(k))) {
        differences.add(
            new Claim.Difference(
                key + "[" + k + "]",
                BadInput.quote(stated.get(k)),
                BadInput.quote(found.get(k)),
                Double.POSITIVE_INFINITY));
        return;
      }
    }
  }

  private void compare(double[] stated, double[] found, IntFunction<String> place) {
    differences.addAll(worst(stated, found, scale, place));
  }

  /** The largest difference between two vectors, unless it is mere rounding. */
  static List<Claim.Difference> worst(
      double[] stated, double[] found, double scale, IntFunction<String> place) {
    int worst = 0;
    double miss = 0;
    for (int k = 0; k < found.length; k++) {
      if (Math.abs(stated[k] - found[k]) > miss) {
        worst = k;
        miss = Math.abs(stated[k] - found[k]);
      }
    }
    double size = (miss - RELATIVE_RESOLUTION * VectorArithmetic.largest(found)) / scale;
    return size <= 0
        ? List.of()
        : List.of(new Claim.Difference(place.apply(worst), stated[worst], found[worst], size));
  }
}
