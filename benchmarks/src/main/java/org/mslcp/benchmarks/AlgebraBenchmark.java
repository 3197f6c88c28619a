package org.mslcp.benchmarks;

import java.util.Collections;
import java.util.Random;
import org.mslcp.Cone;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.cone.Derived;
import org.mslcp.internal.cone.ProductAlgebra;
import org.mslcp.internal.cone.Spectrum;
import org.mslcp.internal.model.Block;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Operations on PSD batches, from many small blocks to few large ones. The young generation is
 * small, since the first touch of fresh pages would otherwise take longer than the kernels.
 */
@Warmup(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-XX:+UseParallelGC", "-Xmn64m"})
public class AlgebraBenchmark extends Timed {
  /** The number of blocks, and their order. */
  @Param({"5000x3", "300x20", "2x400"})
  public String batch;

  private NativeSession session;
  private Algebra algebra;
  private double cubes;
  private double[] w;
  private double[] v;
  private double[] out;

  @Setup
  public void prepare() {
    int count = Integer.parseInt(batch.substring(0, batch.indexOf('x')));
    int order = Integer.parseInt(batch.substring(batch.indexOf('x') + 1));
    session = openSession();
    algebra =
        new ProductAlgebra(
            Collections.nCopies(count, new Block(Cone.Kind.PSD, order)),
            provider().create(session));
    cubes = count * Math.pow(order, 3);
    v = new Random(order).doubles(algebra.dimension(), -1, 1).toArray();
    w = new double[v.length];
    out = new double[v.length];
    session.run(() -> algebra.map(v, value -> 1 + Math.abs(value), w));
  }

  @TearDown
  public void close() {
    session.close();
  }

  @Benchmark
  public void product(Work work) {
    session.run(() -> algebra.product(w, v, out));
    work.count(2 * cubes, 0);
  }

  /** A decomposition, the root composed from it, and a congruence. */
  @Benchmark
  public void quadraticRoot(Work work) {
    session.run(() -> Derived.quadraticPower(algebra, w, 0.5, v, out));
    work.count((14.0 / 3 + 1 + 3) * cubes, 0);
  }

  /** Reduction to tridiagonal form, divide and conquer, and the way back. */
  @Benchmark
  public Spectrum eigenDecomposition(Work work) {
    work.count(14.0 / 3 * cubes, 0);
    return session.call(() -> algebra.decompose(v));
  }
}
