package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.cone.NtScaling;
import org.mslcp.internal.cone.ProductAlgebra;
import org.mslcp.internal.cone.SharedVectors;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.tensor.DirectBackend;

/** What every algebra must satisfy. A subclass names the cones. */
abstract class JordanAlgebraContract {
  abstract List<Cone> cones();

  private JordanAlgebra algebra() {
    return JordanAlgebra.of(cones());
  }

  private double[] any(Random random) {
    return Problems.gaussian(algebra().dimension(), random);
  }

  private double[] interior(Random random) {
    return Problems.interior(algebra(), random);
  }

  private static void assertClose(double[] found, double[] expected) {
    double[] difference = expected.clone();
    Vectors.addScaled(-1, found, difference);
    assertThat(Vectors.largest(difference)).isLessThan(1e-9 * (1 + Vectors.largest(expected)));
  }

  @Property(seed = "1", tries = 8)
  void productIsCommutativeWithIdentityAndObeysTheJordanIdentity(@ForAll long seed) {
    Random random = new Random(seed);
    JordanAlgebra a = algebra();
    double[] x = any(random);
    double[] y = any(random);
    double[] square = a.product(x, x);
    assertClose(a.product(x, y), a.product(y, x));
    assertClose(a.product(a.identity(), x), x);
    assertClose(a.product(square, a.product(x, y)), a.product(x, a.product(square, y)));
  }

  @Property(seed = "2", tries = 8)
  void traceOfTheProductIsTheDotProduct(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = any(random);
    double[] s = any(random);
    double trace = Arrays.stream(algebra().decompose(algebra().product(x, s)).eigenvalues()).sum();
    assertThat(trace).isCloseTo(Vectors.dot(x, s), within(1e-9 * x.length));
  }

  @Property(seed = "3", tries = 8)
  void framesAreOrthogonalIdempotentsThatRebuildTheElement(
      @ForAll long seed, @ForAll boolean repeated) {
    Random random = new Random(seed);
    JordanAlgebra a = algebra();
    double[] x = any(random);
    if (repeated) {
      x = a.decompose(x).compose(random.ints(a.rank(), 1, 3).asDoubleStream().toArray());
    }
    SpectralDecomposition spectrum = a.decompose(x);
    double[] ones = new double[a.rank()];
    Arrays.fill(ones, 1);
    assertClose(spectrum.compose(spectrum.eigenvalues()), x);
    assertClose(spectrum.compose(ones), a.identity());
    int i = random.nextInt(a.rank());
    double[] c = spectrum.idempotent(i);
    assertClose(a.product(c, c), c);
    assertThat(Vectors.dot(c, c)).isCloseTo(1, within(1e-9));
    assertClose(a.product(c, spectrum.idempotent((i + 1) % a.rank())), new double[x.length]);
  }

  @Property(seed = "4", tries = 8)
  void divisionAndTheMultiplicationMatrixAgreeWithTheProduct(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = interior(random);
    double[] y = any(random);
    assertClose(algebra().product(x, algebra().divide(x, y)), y);
    if (x.length < 500) {
      assertClose(algebra().multiplicationMatrix(x).multiply(y), algebra().product(x, y));
    }
  }

  @Property(seed = "5", tries = 8)
  void quadraticRepresentationMatchesItsDefinitionAndItsRoot(@ForAll long seed) {
    Random random = new Random(seed);
    JordanAlgebra a = algebra();
    double[] w = interior(random);
    double[] v = any(random);
    double[] expected = new double[v.length];
    Vectors.combine(2, a.product(w, a.product(w, v)), -1, a.product(a.product(w, w), v), expected);
    assertClose(a.quadratic(w, v), expected);
    assertClose(a.quadraticRoot(w, a.quadraticRoot(w, v)), expected);
  }

  @Property(seed = "6", tries = 8)
  void scalingPointCarriesTheSlackToTheUnknown(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = interior(random);
    double[] s = interior(random);
    assertClose(algebra().quadratic(algebra().scalingPoint(x, s), s), x);
  }

  @Property(seed = "7", tries = 8)
  void stepEndsOnTheBoundary(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = interior(random);
    double[] direction = new double[x.length];
    Vectors.combine(1, any(random), -4, algebra().identity(), direction);
    assertThat(algebra().stepToBoundary(x, interior(random))).isInfinite();
    Vectors.addScaled(algebra().stepToBoundary(x, direction), direction, x);
    assertThat(Problems.leastEigenvalue(algebra(), x)).isCloseTo(0, within(1e-9));
  }

  @Property(seed = "8", tries = 8)
  void methodsScalingFactorsTheQuadraticOfTheScalingPoint(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = interior(random);
    double[] s = interior(random);
    double[] v = any(random);
    double[] expected = algebra().quadratic(algebra().scalingPoint(x, s), v);
    NativeSession.with(
        2,
        session -> {
          SharedVectors shared = new SharedVectors(x.length);
          NtScaling scaling =
              new ProductAlgebra(Cone.blocks(cones()), new DirectBackend(session))
                  .ntScaling(shared);
          assertThat(scaling.update(x, s)).isTrue();
          double[] out = new double[x.length];
          scaling.scale(x, out);
          assertClose(out, shared.lambda());
          scaling.unscaleSlack(out, out);
          assertClose(out, s);
          scaling.scaleSlack(v, out);
          scaling.unscale(out, out);
          assertClose(out, expected);
          Vectors.scale(-1, x, out);
          assertThat(scaling.update(out, s)).isFalse();
          return out;
        });
  }
}
