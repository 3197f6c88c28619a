package org.mslcp.nd4j.internal;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.DirectBackend;
import org.mslcp.internal.tensor.Tensor;

/**
 * Staged and packed matrices. Both come from the host, so they are laid out there, in tensors of
 * the direct backend, and cross as full matrices.
 */
final class HostSide {
  private final Transfers transfers;
  private final Backend staging;
  private final Backend packing;
  private @Nullable Tensor scratch;

  HostSide(NativeSession session, Transfers transfers) {
    this.transfers = transfers;
    staging = new DirectBackend(session);
    packing = new DirectBackend(session);
  }

  void release() {
    staging.release();
    packing.release();
    scratch = null;
  }

  Panel stage(ArrayTensor a) {
    TensorStorage storage = a.storage();
    if (storage.host == null) {
      storage.host = allocate(staging, storage.array.length());
    }
    return staging.stage(storage.host.view(a.offset(), 1, a.rows(), a.columns()));
  }

  void commit(ArrayTensor a) {
    transfers.upload(stage(a), a.block(0));
  }

  Panel inspect(ArrayTensor a) {
    Panel panel = stage(a);
    transfers.download(a.block(0), panel);
    return panel;
  }

  void unpack(double[] packed, int from, ArrayTensor out) {
    Tensor full = scratchLike(out);
    packing.unpack(packed, from, full);
    transfers.upload(packing.inspect(full), out);
  }

  void pack(ArrayTensor a, double[] packed, int from) {
    packing.pack(downloaded(a), packed, from);
  }

  void packSymmetricPart(ArrayTensor a, double[] packed, int from) {
    packing.packSymmetricPart(downloaded(a), packed, from);
  }

  private Tensor downloaded(ArrayTensor a) {
    Tensor full = scratchLike(a);
    transfers.download(a, packing.stage(full));
    return full;
  }

  private Tensor scratchLike(ArrayTensor a) {
    if (scratch == null || (long) scratch.rows() * scratch.columns() < a.length()) {
      packing.release();
      scratch = allocate(packing, a.length());
    }
    return scratch.view(0, a.count(), a.rows(), a.columns());
  }

  /** At least this many numbers, as a near-square matrix, since a tensor's sides are integers. */
  private static Tensor allocate(Backend backend, long length) {
    int side = (int) Math.sqrt((double) length) + 1;
    return backend.allocate(1, side, side);
  }
}
