package org.mslcp.internal.sparse;

import static org.mslcp.internal.ordering.Forests.NONE;

import java.util.Arrays;
import org.mslcp.internal.blas.NativeArray;

/**
 * Sums a front from the matrix's entries, its thin columns and its children's updates. It works on
 * the heap, on one <em>strip</em> of columns at a time: the strip stays in the cache, and strips
 * are independent.
 */
final class Assembler {
  /** Up to this height, one copy of whole columns beats a copy of each one's lower part. */
  private static final int WHOLE_COLUMNS = 128;

  private final Structure structure;
  private final FrontTree tree;
  private final EntryMap[] maps;
  private final Pivots pivots;
  private final ThinColumns thin;
  private final Fronts fronts;

  Assembler(Structure structure, EntryMap[] maps, Pivots pivots, ThinColumns thin, Fronts fronts) {
    this.structure = structure;
    this.maps = maps;
    this.pivots = pivots;
    this.thin = thin;
    this.fronts = fronts;
    tree = structure.tree;
  }

  int strips(int front) {
    return fronts.thinUpdates[front].scattered.length;
  }

  /** Overwrites one strip of each side. */
  void assemble(int front, int strip, double[] matrix, FrontBuffers scratch) {
    int height = tree.height(front);
    int from = strip * FrontBuffers.stripWidth(height);
    int to = Math.min(height, from + FrontBuffers.stripWidth(height));
    for (int side = 0; side < fronts.sides; side++) {
      clear(front, from, to, scratch);
      for (int column = from; column < Math.min(to, tree.width(front)); column++) {
        load(front, side, column, matrix, scratch);
      }
      double[] own = thin.sides[side];
      double[] other = thin.sides[fronts.other(side)];
      for (int entry : fronts.thinUpdates[front].scattered[strip]) {
        subtractThin(entry, to, own, other, scratch);
      }
      for (int child = tree.firstChild(front); child != NONE; child = tree.nextSibling(child)) {
        addUpdate(child, side, from, to, scratch);
      }
      store(front, side, from, to, scratch);
    }
  }

  /** Lays the strip out as its two destinations are: full columns, then those of the update. */
  private void clear(int front, int from, int to, FrontBuffers scratch) {
    int height = tree.height(front);
    int width = tree.width(front);
    int at = 0;
    for (int column = from; column < to; column++) {
      int firstRow = column < width ? 0 : width;
      scratch.origins[column] = at - firstRow;
      at += height - firstRow;
    }
    if (height <= WHOLE_COLUMNS) {
      Arrays.fill(scratch.strip, 0, at, 0);
      return;
    }
    for (int column = from; column < to; column++) {
      int origin = scratch.origins[column];
      Arrays.fill(scratch.strip, origin + column, origin + height, 0);
    }
  }

  private void load(int front, int side, int local, double[] matrix, FrontBuffers scratch) {
    EntryMap map = maps[side];
    int column = tree.firstColumn(front) + local;
    int origin = scratch.origins[local];
    double[] strip = scratch.strip;
    strip[origin + local] = pivots.values[column];
    for (int k = map.starts[column], end = map.starts[column + 1]; k < end; k++) {
      strip[origin + map.targets[k]] = matrix[map.sources[k]];
    }
  }

  /** Subtracts a thin column's outer product, two columns at a time, up to column {@code to}. */
  private void subtractThin(int first, int to, double[] own, double[] other, FrontBuffers scratch) {
    int[] places = structure.thinPlaces;
    int column = structure.thinColumns[first];
    int end = structure.thinStarts[column + 1];
    double pivot = pivots.values[column];
    double[] strip = scratch.strip;
    int entry = first;
    for (; entry + 1 < end && places[entry + 1] < to; entry += 2) {
      int left = scratch.origins[places[entry]];
      int right = scratch.origins[places[entry + 1]];
      double leftWeight = other[entry] * pivot;
      double rightWeight = other[entry + 1] * pivot;
      strip[left + places[entry]] -= own[entry] * leftWeight;
      for (int k = entry + 1; k < end; k++) {
        int place = places[k];
        double value = own[k];
        strip[left + place] -= value * leftWeight;
        strip[right + place] -= value * rightWeight;
      }
    }
    if (entry < end && places[entry] < to) {
      int origin = scratch.origins[places[entry]];
      double weight = other[entry] * pivot;
      for (int k = entry; k < end; k++) {
        strip[origin + places[k]] -= own[k] * weight;
      }
    }
  }

  private void addUpdate(int child, int side, int from, int to, FrontBuffers scratch) {
    int[] places = structure.places[child];
    int order = places.length;
    int first = seek(places, from);
    int last = seek(places, to);
    long offset = fronts.updateOffset(child, side) + (long) first * order;
    if (order <= WHOLE_COLUMNS) {
      fronts.updates.read(offset, scratch.spare, 0, (last - first) * order);
    } else {
      for (int column = first, at = first; column < last; column++, at += order + 1) {
        fronts.updates.read(offset + at, scratch.spare, at, order - column);
      }
    }
    int column = first;
    for (; column + 1 < last; column += 2) {
      addPair(places, column, (column - first) * order, scratch);
    }
    if (column < last) {
      int origin = scratch.origins[places[column]];
      for (int row = column, source = (column - first) * order; row < order; row++) {
        scratch.strip[origin + places[row]] += scratch.spare[source + row];
      }
    }
  }

  private static void addPair(int[] places, int column, int source, FrontBuffers scratch) {
    double[] strip = scratch.strip;
    double[] update = scratch.spare;
    int left = scratch.origins[places[column]];
    int right = scratch.origins[places[column + 1]];
    int nextSource = source + places.length;
    strip[left + places[column]] += update[source + column];
    for (int row = column + 1; row < places.length; row++) {
      int place = places[row];
      strip[left + place] += update[source + row];
      strip[right + place] += update[nextSource + row];
    }
  }

  private static int seek(int[] places, int place) {
    int at = Arrays.binarySearch(places, place);
    return at < 0 ? -at - 1 : at;
  }

  private void store(int front, int side, int from, int to, FrontBuffers scratch) {
    int height = tree.height(front);
    int width = tree.width(front);
    int split = Math.max(from, Math.min(to, width));
    int panelPart = (split - from) * height;
    if (from < split && fronts.isSmall(front)) {
      System.arraycopy(scratch.strip, 0, fronts.heapPanel(front, side), from * height, panelPart);
    } else if (from < split) {
      write(scratch.strip, 0, fronts.panels, fronts.panelOffset(front, side), height, from, split);
    }
    if (split < to) {
      long offset = fronts.updateOffset(front, side);
      write(
          scratch.strip,
          panelPart,
          fronts.updates,
          offset,
          height - width,
          split - width,
          to - width);
    }
  }

  /** Copies a range of columns into the matrix of this height that begins at {@code offset}. */
  private static void write(
      double[] strip, int source, NativeArray target, long offset, int height, int from, int to) {
    long start = offset + (long) from * height;
    if (height <= WHOLE_COLUMNS) {
      target.write(start, strip, source, (to - from) * height);
      return;
    }
    for (int column = from, at = from; column < to; column++, at += height + 1) {
      target.write(start + at, strip, source + at, height - column);
    }
  }
}
