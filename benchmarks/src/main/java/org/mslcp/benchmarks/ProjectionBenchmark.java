package org.mslcp.benchmarks;

import java.util.Collections;
import java.util.Random;
import org.mslcp.Cone;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.cone.ProductAlgebra;
import org.mslcp.internal.cone.Projection;
import org.mslcp.internal.model.Block;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The projection on the cones, which is most of splitting's time, and its derivative. */
public class ProjectionBenchmark extends Timed {
  /** The number of blocks, and their order. */
  @Param({"300x20", "1x400"})
  public String batch;

  private NativeSession session;
  private Projection projection;
  private double cubes;
  private double[] w;
  private double[] out;

  @Setup
  public void prepare() {
    int count = Integer.parseInt(batch.substring(0, batch.indexOf('x')));
    int order = Integer.parseInt(batch.substring(batch.indexOf('x') + 1));
    session = openSession();
    Algebra algebra =
        new ProductAlgebra(
            Collections.nCopies(count, new Block(Cone.Kind.PSD, order)),
            provider().create(session));
    projection = algebra.projection();
    cubes = count * Math.pow(order, 3);
    w = new Random(order).doubles(algebra.dimension(), -1, 1).toArray();
    out = new double[w.length];
    session.run(() -> projection.project(w, out));
  }

  @TearDown
  public void close() {
    session.close();
  }

  /** A decomposition, and the product of half its vectors. */
  @Benchmark
  public void project(Work work) {
    session.run(() -> projection.project(w, out));
    work.count((14.0 / 3 + 0.5) * cubes, 0);
  }

  @Benchmark
  public void derivative(Work work) {
    session.run(() -> projection.derivative(w, out));
    work.count(4 * cubes, 0);
  }
}
