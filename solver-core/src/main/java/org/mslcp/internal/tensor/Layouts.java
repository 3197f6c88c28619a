package org.mslcp.internal.tensor;

import java.nio.DoubleBuffer;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.blas.Team;

/** Moves one square matrix between packed, triangular, full and transposed storage. */
final class Layouts {
  private static final double ROOT2 = Math.sqrt(2);
  private static final double HALF_ROOT2 = Math.sqrt(0.5);

  /** Columns handled together, so that reading across them stays in the first-level cache. */
  private static final int STRIP = 16;

  /** From this order on, a pass over one matrix takes long enough to share. */
  private static final int SHARED_ORDER = 300;

  private final Team team;

  Layouts(Team team) {
    this.team = team;
  }

  static int packedLength(int order) {
    return (int) (order * (order + 1L) / 2);
  }

  private static int packedStart(int order, int column) {
    return packedLength(order) - packedLength(order - column);
  }

  void unpackLower(double[] packed, int from, Panel out) {
    int order = out.rows();
    byStrips(
        order,
        (first, last) -> {
          int p = from + packedStart(order, first);
          for (int j = first; j < last; j++) {
            DoubleBuffer window = out.array().window(out.index(j, j));
            int at = NativeArray.indexInWindow(out.index(j, j));
            window.put(at, packed[p]);
            for (int k = 1; k < order - j; k++) {
              window.put(at + k, HALF_ROOT2 * packed[p + k]);
            }
            p += order - j;
          }
        });
  }

  void pack(Panel a, double[] packed, int from) {
    int order = a.rows();
    byStrips(
        order,
        (first, last) -> {
          int p = from + packedStart(order, first);
          for (int j = first; j < last; j++) {
            DoubleBuffer window = a.array().window(a.index(j, j));
            int at = NativeArray.indexInWindow(a.index(j, j));
            packed[p] = window.get(at);
            for (int k = 1; k < order - j; k++) {
              packed[p + k] = ROOT2 * window.get(at + k);
            }
            p += order - j;
          }
        });
  }

  void packSymmetricPart(Panel a, double[] packed, int from) {
    int order = a.rows();
    byStrips(
        order,
        (first, last) -> {
          DoubleBuffer strip = a.array().window(a.index(0, first));
          int base = NativeArray.indexInWindow(a.index(0, first));
          int firstStart = from + packedStart(order, first) - first;
          for (int i = first; i < order; i++) {
            DoubleBuffer row = a.array().window(a.index(0, i));
            int rowBase = NativeArray.indexInWindow(a.index(0, i));
            int p = firstStart + i;
            int at = base + i;
            for (int j = first, end = Math.min(last, i); j < end; j++) {
              packed[p] = HALF_ROOT2 * (strip.get(at) + row.get(rowBase + j));
              p += order - j - 1;
              at += a.stride();
            }
            if (i < last) {
              packed[p] = strip.get(at);
            }
          }
        });
  }

  void mirror(Panel a) {
    reflect(a, false);
  }

  void transpose(Panel a) {
    reflect(a, true);
  }

  private void reflect(Panel a, boolean swap) {
    int order = a.rows();
    int stride = a.stride();
    byStrips(
        order,
        (first, last) -> {
          DoubleBuffer strip = a.array().window(a.index(0, first));
          int base = NativeArray.indexInWindow(a.index(0, first));
          for (int i = first + 1; i < order; i++) {
            DoubleBuffer row = a.array().window(a.index(first, i));
            int rowBase = NativeArray.indexInWindow(a.index(first, i));
            for (int k = 0, width = Math.min(last, i) - first; k < width; k++) {
              double below = strip.get(base + i + k * stride);
              if (swap) {
                strip.put(base + i + k * stride, row.get(rowBase + k));
              }
              row.put(rowBase + k, below);
            }
          }
        });
  }

  private void byStrips(int order, Ranges.Body body) {
    if (order >= SHARED_ORDER) {
      team.forEach(
          (order + STRIP - 1) / STRIP,
          (strip, worker) -> body.run(strip * STRIP, Math.min(order, (strip + 1) * STRIP)));
    } else {
      for (int first = 0; first < order; first += STRIP) {
        body.run(first, Math.min(order, first + STRIP));
      }
    }
  }
}
