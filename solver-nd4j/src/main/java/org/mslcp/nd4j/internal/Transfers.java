package org.mslcp.nd4j.internal;

import java.nio.DoubleBuffer;
import org.mslcp.internal.blas.NativeArray;
import org.mslcp.internal.blas.Panel;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Moves numbers between the host and tensors. They pass through a temporary array, since on CUDA
 * touching a view on the host would move its parent's whole buffer.
 */
final class Transfers {
  /** The numbers moved at a time: 8 MB, which bounds the temporary and hides the calls' cost. */
  private static final int CHUNK = 1 << 20;

  private final Device device;

  /** Copies between a buffer and the host's numbers from {@code start} on. */
  private interface Copy {
    void run(DoubleBuffer buffer, long start, int length);
  }

  Transfers(Device device) {
    this.device = device;
  }

  void upload(double[] source, int from, ArrayTensor out) {
    upload((buffer, start, length) -> buffer.put(source, from + (int) start, length), out);
  }

  /** Uploads the numbers from the panel's first on, which may run past its end. */
  void upload(Panel source, ArrayTensor out) {
    upload(
        (buffer, start, length) -> {
          long at = source.offset() + start;
          buffer.put(0, source.array().window(at), NativeArray.indexInWindow(at), length);
        },
        out);
  }

  /** A temporary tensor with these numbers. */
  ArrayTensor uploaded(double[] source, int from, int count, int rows, int columns) {
    ArrayTensor tensor = device.temporary(count, rows, columns);
    upload(source, from, tensor);
    return tensor;
  }

  void download(ArrayTensor a, double[] out, int from) {
    download(a, (buffer, start, length) -> buffer.get(out, from + (int) start, length));
  }

  /** Downloads to the numbers from the panel's first on, which may run past its end. */
  void download(ArrayTensor a, Panel out) {
    download(
        a,
        (buffer, start, length) -> {
          long at = out.offset() + start;
          out.array().window(at).put(NativeArray.indexInWindow(at), buffer, 0, length);
        });
  }

  double[] downloaded(ArrayTensor a) {
    double[] values = new double[Math.toIntExact(a.length())];
    download(a, values, 0);
    return values;
  }

  /** The diagonals of a batch, one after another. */
  double[] diagonals(ArrayTensor a) {
    ArrayTensor gathered = device.temporary(1, a.rows(), a.count());
    gathered.matrix().assign(a.diagonal());
    return downloaded(gathered);
  }

  private void upload(Copy copy, ArrayTensor out) {
    byChunks(
        out,
        (part, transit, start) -> {
          copy.run(HostBuffers.write(transit), start, part.rows());
          part.flat().assign(transit);
        });
  }

  private void download(ArrayTensor a, Copy copy) {
    byChunks(
        a,
        (part, transit, start) ->
            copy.run(HostBuffers.read(transit.assign(part.flat())), start, part.rows()));
  }

  private interface Chunk {
    void move(ArrayTensor part, INDArray transit, long start);
  }

  private void byChunks(ArrayTensor tensor, Chunk chunk) {
    for (long next = 0; next < tensor.length(); next += CHUNK) {
      long start = next;
      ArrayTensor part = tensor.view(start, 1, (int) Math.min(CHUNK, tensor.length() - start), 1);
      device.run(() -> chunk.move(part, device.temporaryLike(part).storage().array, start));
    }
  }
}
