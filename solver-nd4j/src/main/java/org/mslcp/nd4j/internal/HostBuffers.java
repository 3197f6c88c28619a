package org.mslcp.nd4j.internal;

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.nd4j.linalg.api.concurrency.AffinityManager.Location;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Bulk access to the host's copy of an array that is not a view. */
public final class HostBuffers {
  private HostBuffers() {}

  /** Fills the rows, one after another, with the whole content. */
  public static void readRows(INDArray doubles, double[][] rows) {
    DoublePointer source = new DoublePointer(onHost(doubles)).capacity(doubles.length());
    long start = 0;
    for (double[] row : rows) {
      source.position(start).get(row);
      start += row.length;
    }
  }

  /** The present content, of less than 2 GB, valid while the array is open. */
  static DoubleBuffer read(INDArray doubles) {
    return new DoublePointer(onHost(doubles)).capacity(doubles.length()).asBuffer();
  }

  /** A buffer to fill before the array is next used. */
  static DoubleBuffer write(INDArray doubles) {
    DoubleBuffer buffer = read(doubles);
    Nd4j.getAffinityManager().tagLocation(doubles, Location.HOST);
    return buffer;
  }

  static int[] readIntegers(INDArray integers) {
    int[] values = new int[(int) integers.length()];
    new IntPointer(onHost(integers)).capacity(values.length).asBuffer().get(values);
    return values;
  }

  static void writeIntegers(int[] values, INDArray integers) {
    new IntPointer(onHost(integers)).capacity(values.length).asBuffer().put(values);
    Nd4j.getAffinityManager().tagLocation(integers, Location.HOST);
  }

  private static Pointer onHost(INDArray array) {
    Nd4j.getExecutioner().commit();
    Nd4j.getAffinityManager().ensureLocation(array, Location.HOST);
    return array.data().addressPointer();
  }
}
