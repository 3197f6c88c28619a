package org.mslcp.internal.tensor;

import static org.mslcp.internal.matrix.PackedTriangle.HALF_ROOT2;
import static org.mslcp.internal.matrix.PackedTriangle.ROOT2;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Ranges;
import org.mslcp.internal.blas.SingleBlas;
import org.mslcp.internal.blas.SinglePanel;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Speeds;
import org.mslcp.internal.tensor.Scratch.Slot;

/**
 * The eigenvectors Q of one real symmetric matrix in single precision, and the products with them
 * that a projection needs. A <em>side</em> is a run of eigenvalues at one end of the spectrum.
 * Matrices come and go packed, in double precision and of any size.
 */
public final class SingleFrame {
  private final HostStorage storage;
  private final int order;
  private final SinglePanel vectors;
  private final SinglePanel reflectors;
  private final SinglePanel bands;

  /** The vectors between these are the matrix's own; the others still await the reflectors. */
  private int readyFrom;

  private int readyTo;

  SingleFrame(int order, HostStorage storage) {
    this.order = order;
    this.storage = storage;
    int columns = 2 * order + 3;
    SinglePanel all =
        new SinglePanel(
            storage.allocate(SinglePanel.doubles((long) order * columns)), 0, order, columns);
    vectors = all.columnRange(0, order);
    reflectors = all.columnRange(order, order);
    bands = all.columnRange(2 * order, 3);
  }

  /** Writes a matrix's eigenvalues in ascending order; false if it is not finite. */
  public boolean decompose(double[] packed, int from, double[] values) {
    double unit = unpack(packed, from, reflectors);
    if (!Double.isFinite(unit) || !SingleBlas.decompose(reflectors, bands, vectors, workspace())) {
      return false;
    }
    FloatBuffer found = bands.entries();
    for (int k = 0; k < order; k++) {
      values[k] = unit * found.get(k);
    }
    readyFrom = 0;
    readyTo = 0;
    return true;
  }

  /** Its like in double precision, on two tensors of the same backend. */
  public DoubleFrame inDoubles(Tensor matrix, Tensor frame) {
    return new DoubleFrame(matrix, frame, storage);
  }

  /** Takes eigenvectors that the backend has found in double precision. */
  public void round(Tensor frame) {
    SingleBlas.round(DirectTensor.panel(frame, 0), vectors);
    readyFrom = 0;
    readyTo = order;
  }

  /** out = Σ |λ| qq' over a side of the last decomposition, whose other vectors are not formed. */
  public void compose(double[] values, int first, int rank, double[] out, int from) {
    reflect(first, first + rank);
    readyFrom = first;
    readyTo = first + rank;
    double unit = Math.max(Double.MIN_NORMAL, Vectors.largest(values, first, first + rank));
    SinglePanel side = vectors.columnRange(first, rank);
    SinglePanel weighted = square(Slot.PRODUCT).columnRange(0, rank);
    FloatBuffer source = side.entries();
    FloatBuffer target = weighted.entries();
    float[] column = new float[order];
    for (int j = 0; j < rank; j++) {
      float weight = SinglePanel.entry(Math.abs(values[first + j] / unit));
      source.get(j * order, column);
      for (int k = 0; k < order; k++) {
        column[k] *= weight;
      }
      target.put(j * order, column);
    }
    SinglePanel whole = square(Slot.OPERAND);
    SingleBlas.symmetricProduct(weighted, side, whole);
    pack(unit, whole, out, from);
  }

  /**
   * The derivative of the part of the matrix that lies on the smaller side, along h. With that
   * side's vectors S, the others R and T = hS, it is the symmetric part of (T + R(W∘R'T))S', where
   * W holds (λ + λ')/(λ − λ') for λ on the side and λ' beyond it.
   */
  public void differentiate(
      double[] values, int first, int rank, double[] h, double[] out, int from) {
    reflect(0, readyFrom);
    reflect(readyTo, order);
    readyFrom = 0;
    readyTo = order;
    int others = order - rank;
    int firstOther = first == 0 ? rank : 0;
    SinglePanel side = vectors.columnRange(first, rank);
    SinglePanel rest = vectors.columnRange(firstOther, others);
    SinglePanel whole = square(Slot.OPERAND);
    SinglePanel outer = square(Slot.PRODUCT).columnRange(0, rank);
    SinglePanel inner = whole.reshaped(others, rank);
    double unit = unpack(h, from, whole);
    SingleBlas.multiplySymmetric(whole, side, outer);
    SingleBlas.multiply(rest, Op.TRANSPOSED, outer, 0, inner);
    weigh(values, first, firstOther, inner);
    SingleBlas.multiply(rest, Op.PLAIN, inner, 1, outer);
    SingleBlas.symmetricProduct(outer, side, whole);
    pack(unit, whole, out, from);
  }

  private void weigh(double[] values, int first, int firstOther, SinglePanel inner) {
    int rows = inner.rows();
    FloatBuffer entries = inner.entries();
    double unit = Math.max(Double.MIN_NORMAL, Vectors.largest(values));
    float[] sizes = new float[order];
    for (int k = 0; k < order; k++) {
      sizes[k] = Math.max(Float.MIN_NORMAL, (float) Math.abs(values[k] / unit));
    }
    float[] beyond = Arrays.copyOfRange(sizes, firstOther, firstOther + rows);
    float[] column = new float[rows];
    for (int j = 0; j < inner.columns(); j++) {
      float own = sizes[first + j];
      entries.get(j * rows, column);
      for (int k = 0; k < rows; k++) {
        column[k] *= (own - beyond[k]) / (own + beyond[k]);
      }
      entries.put(j * rows, column);
    }
  }

  private void reflect(int from, int to) {
    if (from < to) {
      SingleBlas.reflect(reflectors, bands, vectors.columnRange(from, to - from), workspace());
    }
  }

  /** Writes the lower triangle in units of the matrix's norm, which it returns. */
  private double unpack(double[] packed, int from, SinglePanel out) {
    PackedTriangle packing = new PackedTriangle(order);
    double unit =
        Math.max(Double.MIN_NORMAL, Vectors.norm(packed, from, from + packing.dimension()));
    double factor = HALF_ROOT2 / unit;
    FloatBuffer entries = out.entries();
    byColumns(
        (first, last) -> {
          float[] column = new float[order];
          for (int j = first; j < last; j++) {
            int start = from + packing.start(j);
            narrow(factor, packed, start, order - j, column);
            column[0] = SinglePanel.entry(packed[start] / unit);
            entries.put(j * order + j, column, 0, order - j);
          }
        });
    return unit;
  }

  private static void narrow(double factor, double[] source, int from, int length, float[] out) {
    for (int k = 0; k < length; k++) {
      out[k] = SinglePanel.entry(factor * source[from + k]);
    }
  }

  private void pack(double unit, SinglePanel a, double[] packed, int from) {
    PackedTriangle packing = new PackedTriangle(order);
    FloatBuffer entries = a.entries();
    byColumns(
        (first, last) -> {
          float[] column = new float[order];
          for (int j = first; j < last; j++) {
            int start = from + packing.start(j);
            entries.get(j * order + j, column, 0, order - j);
            widen(ROOT2 * unit, column, order - j, packed, start);
            packed[start] = unit * column[0];
          }
        });
  }

  private static void widen(double factor, float[] source, int length, double[] out, int from) {
    for (int k = 0; k < length; k++) {
      out[from + k] = factor * source[k];
    }
  }

  private void byColumns(Ranges.Body body) {
    Ranges.split(storage.team(), order, Speeds.SCATTERED * order / 2, body);
  }

  private SinglePanel square(Slot slot) {
    return new SinglePanel(
        scratch().array(slot, SinglePanel.doubles((long) order * order)), 0, order, order);
  }

  private NativeArray workspace() {
    return scratch().array(Slot.PRODUCT, SingleBlas.workspace(order));
  }

  private Scratch scratch() {
    return storage.scratch(storage.team().worker());
  }
}
