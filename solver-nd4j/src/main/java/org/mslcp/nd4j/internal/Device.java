package org.mslcp.nd4j.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.bytedeco.javacpp.Pointer;
import org.mslcp.internal.blas.NativeFailure;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.NativeSession;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * One backend's arrays, and the turns that threads take on them.
 *
 * <p>ND4J frees an array when the collector finds it, which a heap with little garbage never does,
 * so every array is closed here. On CUDA each thread has its own stream, and a buffer moves between
 * host and device as a whole, so operations run one at a time and each is awaited.
 */
final class Device {
  private final NativeSession session;
  private final int number = Nd4j.getAffinityManager().getDeviceForCurrentThread();
  private final List<INDArray> lasting = new ArrayList<>();
  private final List<INDArray> temporaries = new ArrayList<>();
  private final Runnable cleanUp = this::release;
  private long bytes;

  Device(NativeSession session) {
    this.session = session;
  }

  /** Runs an operation, and frees the temporaries that it made. Operations may nest. */
  synchronized <T> T call(Supplier<T> operation) {
    int mark = temporaries.size();
    try {
      if (Nd4j.getAffinityManager().getDeviceForCurrentThread() != number) {
        Nd4j.getAffinityManager().unsafeSetDevice(number);
      }
      T result = operation.get();
      Nd4j.getExecutioner().commit();
      return result;
    } catch (OutOfMemoryError failure) {
      throw explained(failure);
    } finally {
      close(temporaries.subList(mark, temporaries.size()));
    }
  }

  /** Like {@link #call}, for an operation without a result. */
  void run(Runnable operation) {
    Runnable unused =
        call(
            () -> {
              operation.run();
              return operation;
            });
  }

  /** Zeros that last until {@link #release}, or until the session closes. */
  ArrayTensor allocate(int count, int rows, int columns) {
    session.onClose(cleanUp);
    ArrayTensor tensor = tensor(lasting, count, rows, columns);
    tensor.storage().array.assign(0.0);
    return tensor;
  }

  /** Unspecified numbers that last until the present operation ends. */
  ArrayTensor temporary(int count, int rows, int columns) {
    return tensor(temporaries, count, rows, columns);
  }

  ArrayTensor temporaryLike(ArrayTensor a) {
    return temporary(a.count(), a.rows(), a.columns());
  }

  ArrayTensor temporaryCopy(ArrayTensor a) {
    ArrayTensor copy = temporaryLike(a);
    copy.flat().assign(a.flat());
    return copy;
  }

  /** A temporary vector of unspecified integers. */
  INDArray integers(int length) {
    return array(temporaries, DataType.INT32, length);
  }

  synchronized void release() {
    session.forget(cleanUp);
    close(lasting);
  }

  private ArrayTensor tensor(List<INDArray> owner, int count, int rows, int columns) {
    // An array without entries has no buffer to make views of.
    long length = Math.max(1, (long) count * rows * columns);
    return new ArrayTensor(
        new TensorStorage(array(owner, DataType.DOUBLE, length)), 0, count, rows, columns);
  }

  private INDArray array(List<INDArray> owner, DataType type, long length) {
    long needed = bytes + length * type.width();
    NativeMemory.require(needed);
    INDArray array;
    try {
      // Detached, since a workspace that the caller has open would reuse the memory.
      array = Nd4j.createUninitializedDetached(type, 'c', length);
    } catch (RuntimeException refusal) {
      throw NativeFailure.outOfMemory(needed, "ND4J refused them: " + refusal.getMessage());
    }
    owner.add(array);
    bytes = needed;
    return array;
  }

  private void close(List<INDArray> arrays) {
    for (INDArray array : arrays) {
      bytes -= array.length() * array.dataType().width();
      array.close();
    }
    arrays.clear();
  }

  /** Every ND4J call allocates through JavaCPP, which refuses once the process is large. */
  private static NativeFailure explained(OutOfMemoryError failure) {
    long limit = Pointer.maxPhysicalBytes();
    if (limit <= 0 || Pointer.physicalBytes() <= limit) {
      throw failure;
    }
    return NativeFailure.outOfMemory(
        Pointer.physicalBytes(),
        "JavaCPP holds ND4J to "
            + (limit >> 20)
            + " MiB; -Dorg.bytedeco.javacpp.maxPhysicalBytes=0 lifts that limit");
  }
}
