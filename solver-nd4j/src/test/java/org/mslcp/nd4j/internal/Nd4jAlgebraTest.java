package org.mslcp.nd4j.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.Cone;
import org.mslcp.Problems;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.cone.Algebra;
import org.mslcp.internal.cone.Derived;
import org.mslcp.internal.cone.ProductAlgebra;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.DirectBackend;

/** The algebras on ND4J, against those on the direct backend, which their own contract checks. */
class Nd4jAlgebraTest {
  @ParameterizedTest
  @CsvSource({"PSD,250,3", "PSD,40,7", "PSD,2,50"})
  void operationsAgreeWithTheDirectBackend(Cone.Kind shape, int count, int order) {
    List<Block> blocks = Collections.nCopies(count, new Block(shape, order));
    List<double[]> expected =
        NativeSession.with(2, session -> results(blocks, new DirectBackend(session)));
    List<double[]> found =
        NativeSession.with(2, session -> results(blocks, new Nd4jProvider().create(session)));

    for (int k = 0; k < expected.size(); k++) {
      assertThat(found.get(k)).as("result %d", k).containsExactly(expected.get(k), within(1e-10));
    }
  }

  private static List<double[]> results(List<Block> blocks, Backend backend) {
    Algebra algebra = new ProductAlgebra(blocks, backend);
    Random random = new Random(1);
    double[] v = Problems.gaussian(algebra.dimension(), random);
    double[] x = interior(algebra, random);
    double[] s = interior(algebra, random);
    double[][] out = new double[5][v.length];
    algebra.product(x, v, out[0]);
    algebra.divide(x, v, out[1]);
    algebra.quadratic(x, v, out[2]);
    Derived.quadraticPower(algebra, x, 0.5, v, out[3]);
    Derived.scalingPoint(algebra, x, s, out[4]);
    double[] step = {Derived.stepToBoundary(algebra, x, v)};
    return List.of(out[0], out[1], out[2], out[3], out[4], step, algebra.decompose(v).values());
  }

  private static double[] interior(Algebra algebra, Random random) {
    double[] element = Problems.gaussian(algebra.dimension(), random);
    algebra.map(element, value -> 1 + Math.abs(value), element);
    return element;
  }
}
