package org.mslcp.nd4j.internal;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.DynamicCustomOp;
import org.nd4j.linalg.factory.Nd4j;

/** Moves and scales the entries of batches, on the device. */
final class EntrywiseOperations {
  /** Axes of {@link ArrayTensor#batch}. */
  private static final int COLUMN_AXIS = 1;

  private static final int ROW_AXIS = 2;

  private final Device device;
  private final Transfers transfers;

  EntrywiseOperations(Device device, Transfers transfers) {
    this.device = device;
    this.transfers = transfers;
  }

  static void transpose(ArrayTensor a, ArrayTensor out) {
    out.batch().assign(a.transposedBatch());
  }

  /** A temporary with the transposes. */
  ArrayTensor transposed(ArrayTensor a) {
    ArrayTensor out = device.temporary(a.count(), a.columns(), a.rows());
    transpose(a, out);
    return out;
  }

  /** A temporary with the lower triangles. What lies above them need not be finite. */
  ArrayTensor lower(ArrayTensor a) {
    ArrayTensor out = device.temporaryLike(a);
    // The lower triangle is the upper one to ND4J.
    execute("triu", out.batch(), 0, a.batch());
    return out;
  }

  /** Writes the symmetric matrices that have a's lower triangles; out may be a. */
  void mirror(ArrayTensor a, ArrayTensor out) {
    ArrayTensor lower = lower(a);
    join(lower, lower, out);
  }

  /** Copies the lower triangles, and keeps what lies above them. */
  void copyLower(ArrayTensor a, ArrayTensor out) {
    join(lower(a), lower(transposed(out)), out);
  }

  /** Writes one lower triangle, and above the diagonal the transpose of another. */
  private static void join(ArrayTensor lower, ArrayTensor other, ArrayTensor out) {
    transpose(other, out);
    out.diagonal().assign(0.0);
    out.flat().addi(lower.flat());
  }

  /** A temporary with those symmetric matrices. */
  ArrayTensor mirrored(ArrayTensor a) {
    ArrayTensor out = device.temporaryLike(a);
    device.run(() -> mirror(a, out));
    return out;
  }

  static void setIdentity(ArrayTensor a) {
    a.flat().assign(0.0);
    a.diagonal().assign(1.0);
  }

  void scaleColumns(double[] factors, int from, ArrayTensor a) {
    a.batch().muli(transfers.uploaded(factors, from, a.count(), 1, a.columns()).batch());
  }

  /** A temporary with the listed columns of each matrix. */
  ArrayTensor columns(ArrayTensor a, int[] indices) {
    return gather(a, COLUMN_AXIS, indices, device.temporary(a.count(), a.rows(), indices.length));
  }

  /** A temporary with the listed rows of each matrix. */
  ArrayTensor rows(ArrayTensor a, int[] indices) {
    return gather(a, ROW_AXIS, indices, device.temporary(a.count(), indices.length, a.columns()));
  }

  private ArrayTensor gather(ArrayTensor a, int axis, int[] indices, ArrayTensor out) {
    INDArray list = device.integers(indices.length);
    HostBuffers.writeIntegers(indices, list);
    execute("gather", out.batch(), axis, a.batch(), list);
    return out;
  }

  private static void execute(String operation, INDArray out, int argument, INDArray... inputs) {
    Nd4j.exec(
        DynamicCustomOp.builder(operation)
            .addInputs(inputs)
            .addOutputs(out)
            .addIntegerArguments(argument)
            .build());
  }
}
