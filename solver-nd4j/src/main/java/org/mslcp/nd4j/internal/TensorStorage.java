package org.mslcp.nd4j.internal;

import org.jspecify.annotations.Nullable;
import org.mslcp.internal.tensor.Tensor;
import org.nd4j.linalg.api.ndarray.INDArray;

/** The numbers behind a tensor and all its views. */
final class TensorStorage {
  final INDArray array;

  /** An equally long host tensor, from the first time that a part is staged or inspected. */
  @Nullable Tensor host;

  TensorStorage(INDArray array) {
    this.array = array;
  }
}
