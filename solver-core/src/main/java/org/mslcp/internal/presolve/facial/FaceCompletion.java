package org.mslcp.internal.presolve.facial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.Vectors;

/**
 * Brings a vector that lies in the cones on a face into the whole cones, by adding multiples of the
 * steps' exposers, the last first. The multiples grow quickly from step to step, so this can fail.
 */
final class FaceCompletion {
  /**
   * A step gets twice the multiple that it needs: on the boundary, the next would need infinity.
   */
  private static final double MARGIN = 2;

  /**
   * A factor of this order takes about a second. Of a larger face only semidefiniteness is used,
   * and more rows than this off a face are not completed.
   */
  private static final int MOST_ORDER = 2000;

  private final Face face;
  private final ConeEntries entries;
  private final Layout layout;
  private final IntToDoubleFunction given;
  private final double shift;

  /** By entry: the multiples so far, and the present exposer. */
  private final double[] added;

  private final double[] exposer;

  /** The indices that some entry off the face links to another. */
  private final BitSet linked = new BitSet();

  /** By block, the largest magnitude that was given. */
  private final double[] sizes;

  private final Map<Integer, BorderedFactor> factors = new TreeMap<>();

  /**
   * Prepares to complete a vector.
   *
   * @param given by the program's rows; it is zero off the face where the data touches nothing
   * @param shift how far the result may lie outside the cones
   */
  FaceCompletion(Face face, IntToDoubleFunction given, double shift) {
    this.face = face;
    this.given = given;
    this.shift = shift;
    entries = face.entries;
    layout = entries.layout;
    added = new double[entries.origins.length];
    exposer = new double[added.length];
    sizes = new double[layout.blocks.size()];
    for (int entry = 0; entry < added.length; entry++) {
      int index = entries.major[entry];
      if (index >= 0) {
        sizes[layout.owners[index]] =
            Math.max(
                sizes[layout.owners[index]], Math.abs(given.applyAsDouble(entries.origins[entry])));
      }
      if (face.isOff(entry) && !entries.isDiagonal(entry)) {
        linked.set(index);
        linked.set(entries.minor[entry]);
      }
    }
  }

  /** The multiple of each step, unless some exposer's entries would grow beyond a ceiling. */
  Optional<double[]> multiples(double ceiling) {
    double[] multiples = new double[face.steps.size()];
    boolean needed =
        IntStream.range(0, added.length)
            .anyMatch(entry -> face.isOff(entry) && value(entries.origins[entry]) != 0);
    for (int k = multiples.length - 1; needed && k >= 0; k--) {
      Step step = face.steps.get(k);
      step.exposer().addTo(1, exposer);
      multiples[k] = multiple(step);
      step.exposer().addTo(-1, exposer);
      if (!(multiples[k] * Vectors.largest(step.exposer().values()) <= ceiling)) {
        return Optional.empty();
      }
      step.exposer().addTo(multiples[k], added);
    }
    return Optional.of(multiples);
  }

  /** Appends a step's rows to the factors of its blocks. Returns NaN if that fails. */
  private double multiple(Step step) {
    int[] support = step.support();
    List<BorderedFactor> begun = new ArrayList<>();
    double multiple = 0;
    for (int from = 0, to; from < support.length; from = to) {
      int block = layout.owners[support[from]];
      boolean linear = layout.blocks.get(block).isLinear();
      to = from + 1;
      while (!linear && to < support.length && layout.owners[support[to]] == block) {
        to++;
      }
      BorderedFactor factor = linear ? new BorderedFactor(layout) : factor(block);
      if (factor == null) {
        return Double.NaN;
      }
      int[] indices = Arrays.copyOfRange(support, from, to);
      double need = factor.begin(indices, this::value, shift, row -> at(exposer, row));
      // A pivot far below the block's other entries would only make the next multiples large.
      int corner = layout.row(indices[0], indices[0]);
      double size = linear ? Math.abs(value(corner)) : sizes[block];
      multiple =
          Math.max(multiple, Math.max(MARGIN * need, (size > 0 ? size : 1) / at(exposer, corner)));
      begun.add(factor);
    }
    for (BorderedFactor factor : begun) {
      if (!factor.end(multiple)) {
        return Double.NaN;
      }
    }
    return multiple;
  }

  /** A block's factor, which begins with its face; null if that is not definite. */
  private @Nullable BorderedFactor factor(int block) {
    BorderedFactor factor = factors.get(block);
    if (factor != null) {
      return factor;
    }
    int first = layout.firstIndices[block];
    int end = layout.firstIndices[block + 1];
    int[] kept = IntStream.range(first, end).filter(index -> !face.removed.get(index)).toArray();
    int[] near = Arrays.stream(kept).filter(linked::get).toArray();
    int most = MOST_ORDER / layout.parts(first);
    factor = new BorderedFactor(layout);
    factors.put(block, factor);
    boolean whole = near.length > 0 && kept.length <= most;
    boolean definite =
        end - first - kept.length <= most
            && (whole
                ? factor.append(kept, this::value, shift)
                : factor.append(near, row -> 0, shift));
    return definite ? factor : null;
  }

  private double value(int row) {
    return given.applyAsDouble(row) + at(added, row);
  }

  private double at(double[] byEntry, int row) {
    int entry = entries.place(row);
    return entry < 0 ? 0 : byEntry[entry];
  }
}
