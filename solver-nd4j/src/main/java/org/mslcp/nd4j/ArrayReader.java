package org.mslcp.nd4j;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mslcp.Matrix;
import org.mslcp.nd4j.internal.HostBuffers;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Checks a user's array, and copies it to the heap in bulk. */
final class ArrayReader {
  private ArrayReader() {}

  static <T> T present(@Nullable T value, String name) {
    if (value == null) {
      throw refusal(name, "is missing");
    }
    return value;
  }

  static double[] vector(INDArray array, String name) {
    check(array, name);
    if (Arrays.stream(array.shape()).filter(size -> size > 1).count() > 1) {
      throw wrongShape(array, name, "to be a vector");
    }
    double[] values = new double[size(array.length(), name)];
    read(array, values);
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        throw refusal(name + "[" + k + "]", values[k] + " is not finite");
      }
    }
    return values;
  }

  static Matrix matrix(INDArray array, String name) {
    check(array, name);
    if (array.rank() != 2) {
      throw wrongShape(array, name, "two axes");
    }
    int height = size(array.size(0), name);
    int width = size(array.size(1), name);
    if (array.isEmpty()) {
      return Matrix.sparse(height, width, new int[0], new int[0], new double[0]);
    }
    double[][] rows = new double[height][width];
    read(array, rows);
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < width; j++) {
        if (!Double.isFinite(rows[i][j])) {
          throw refusal(name + "[" + i + "][" + j + "]", rows[i][j] + " is not finite");
        }
      }
    }
    return Matrix.dense(rows);
  }

  /** Fills the rows one after another. ND4J's own copy sorts out order, strides and type. */
  private static void read(INDArray array, double[]... rows) {
    if (array.isEmpty()) {
      return;
    }
    try (INDArray copy = Nd4j.createUninitializedDetached(DataType.DOUBLE, 'c', array.shape())) {
      copy.assign(array);
      HostBuffers.readRows(copy, rows);
    }
  }

  private static void check(INDArray array, String name) {
    if (present(array, name).wasClosed()) {
      throw refusal(name, "has been closed");
    }
    if (!array.dataType().isFPType()) {
      throw refusal(name, "has the type " + array.dataType() + ", but needs a floating-point one");
    }
  }

  private static int size(long size, String name) {
    if (size >= Integer.MAX_VALUE) {
      throw refusal(name, "an axis of length " + size + " exceeds the limit");
    }
    return (int) size;
  }

  private static IllegalArgumentException wrongShape(INDArray array, String name, String needed) {
    return refusal(
        name, "has the shape " + Arrays.toString(array.shape()) + ", but needs " + needed);
  }

  private static IllegalArgumentException refusal(String name, String cause) {
    return new IllegalArgumentException(name + ": " + cause);
  }
}
