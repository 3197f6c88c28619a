package org.mslcp.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.mslcp.internal.blas.Blas;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.matrix.Vectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The ceiling and the floor for every kernel: a matrix product by dgemm, and in plain Java. */
public class BaselineBenchmark extends Timed {
  private static final int ORDER = 1000;
  private static final double FLOPS = 2.0 * ORDER * ORDER * ORDER;

  private NativeSession session;
  private Panel factor;
  private Panel product;
  private double[][] rows;
  private double[][] productRows;

  @Setup
  public void prepare() {
    Random random = new Random(1);
    session = openSession();
    factor = session.memory().allocate((long) ORDER * ORDER).panel(0, ORDER, ORDER);
    product = session.memory().allocate((long) ORDER * ORDER).panel(0, ORDER, ORDER);
    rows = new double[ORDER][];
    productRows = new double[ORDER][ORDER];
    for (int k = 0; k < ORDER; k++) {
      rows[k] = random.doubles(ORDER).toArray();
      factor.array().write(factor.index(0, k), rows[k], 0, ORDER);
    }
  }

  @TearDown
  public void close() {
    session.close();
  }

  @Benchmark
  public void dgemm(Work work) {
    session.run(() -> Blas.multiply(1, factor, Op.PLAIN, factor, Op.PLAIN, 0, product));
    work.count(FLOPS, 0);
  }

  /** The loop order that the JIT vectorises, on as many threads. */
  @Benchmark
  public void plainJava(Work work) {
    IntStream.range(0, ORDER)
        .parallel()
        .forEach(
            i -> {
              Arrays.fill(productRows[i], 0);
              for (int k = 0; k < ORDER; k++) {
                Vectors.addScaled(rows[i][k], rows[k], productRows[i]);
              }
            });
    work.count(FLOPS, 0);
  }
}
