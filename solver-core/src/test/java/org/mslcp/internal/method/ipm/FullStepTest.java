package org.mslcp.internal.method.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mslcp.Cone;
import org.mslcp.JordanAlgebra;
import org.mslcp.Problems;
import org.mslcp.StopReason;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Point;
import org.mslcp.internal.model.Stopwatch;
import org.mslcp.internal.newton.Strategies;
import org.mslcp.internal.newton.Workspace;

/** The paper's lemmas, asserted on real iterates with quantities from the public algebra. */
class FullStepTest {
  /** In the order in which they are arranged. */
  private static final List<Cone> CONES =
      List.of(Cone.psd(3), Cone.secondOrder(4), Cone.rotatedSecondOrder(3), Cone.nonnegative(3));

  private static final JordanAlgebra ALGEBRA = JordanAlgebra.of(CONES);
  private static final int RANK = ALGEBRA.rank();
  private static final double THETA = 1 / (6 * Math.sqrt(RANK));
  private static final double EPSILON = 1e-4;
  private static final double ROUNDING = 1e-9;

  private record Iterate(double[] x, double[] s, double residual) {
    static Iterate of(Point point) {
      return new Iterate(
          Arrays.copyOf(point.u, point.s.length), point.s.clone(), Vectors.largest(point.residual));
    }

    double gap() {
      return Vectors.dot(x, s);
    }

    /** P(w)^½ v/√μ; with x and s exchanged, P(w)^(−½) v/√μ. */
    double[] scaled(double[] v, double mu, boolean inverse) {
      double[] scaled =
          ALGEBRA.quadraticRoot(
              inverse ? ALGEBRA.scalingPoint(s, x) : ALGEBRA.scalingPoint(x, s), v);
      Vectors.scale(1 / Math.sqrt(mu), scaled, scaled);
      return scaled;
    }

    double proximity(double mu) {
      double[] v = scaled(s, mu, false);
      return Vectors.norm(minus(ALGEBRA.identity(), ALGEBRA.product(v, v)));
    }
  }

  private static double[] minus(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Vectors.combine(1, a, -1, b, difference);
    return difference;
  }

  /** The centred start and every iterate after it, until tr(x∘s) ≤ ε. */
  private static List<Iterate> path(long seed, boolean withStart) {
    Random random = new Random(seed);
    double[] u = Problems.concat(Problems.interior(ALGEBRA, random), Problems.gaussian(2, random));
    AffineModel model =
        Problems.arranged(
            Problems.through(
                    CONES,
                    Problems.monotone(u.length, 5, 1, random),
                    u,
                    Problems.interior(ALGEBRA, random))
                .build());
    return NativeSession.with(
        1,
        session -> {
          Workspace workspace = Workspace.of(model, session);
          FullStepPath method =
              new FullStepPath(
                  model,
                  new Strategies(model, false, workspace).cheapest(),
                  workspace,
                  new Stopwatch());
          List<Iterate> path = new ArrayList<>();
          Optional<StopReason> failure =
              method.findStart(
                  withStart ? u : null,
                  (point, step) -> {
                    path.clear();
                    path.add(Iterate.of(point));
                    return Optional.empty();
                  });
          assertThat(failure).isEmpty();
          method.follow(
              (point, step) ->
                  step == 1 && path.add(Iterate.of(point)) && point.complementarity > EPSILON
                      ? Optional.empty()
                      : Optional.of(StopReason.CONVERGED));
          return path;
        });
  }

  @Property(seed = "1", tries = 4)
  void everyStepObeysTheLemmas(@ForAll long seed, @ForAll boolean withStart) {
    List<Iterate> path = path(seed, withStart);
    double mu = path.get(0).gap() / RANK;
    for (int k = 1; k < path.size(); k++) {
      assertLemmas(path.get(k - 1), path.get(k), mu);
      mu *= 1 - THETA;
    }
    assertThat(path.get(path.size() - 1).gap()).isLessThanOrEqualTo(EPSILON);
    double bound = Math.ceil(6 * Math.sqrt(RANK) * Math.log(path.get(0).gap() / EPSILON));
    assertThat((double) path.size() - 1).as("Lemma 4.15").isBetween(0.9 * bound, bound);
  }

  private static void assertLemmas(Iterate now, Iterate next, double mu) {
    double delta = now.proximity(mu);
    double quarter = delta * delta / (4 * (1 - delta));
    double[] v = now.scaled(now.s, mu, false);
    double[] dx = now.scaled(minus(next.x, now.x), mu, true);
    double[] ds = now.scaled(minus(next.s, now.s), mu, false);
    double[] newton = minus(minus(ALGEBRA.divide(v, ALGEBRA.identity()), v), dx);
    assertThat(delta).as("the neighbourhood").isLessThanOrEqualTo(0.5);
    assertThat(ds).as("system (8)").containsExactly(newton, within(1e-7));
    for (double eigenvalue : ALGEBRA.decompose(v).eigenvalues()) {
      assertThat(eigenvalue)
          .as("Lemma 4.5")
          .isBetween(Math.sqrt(1 - delta) - ROUNDING, Math.sqrt(1 + delta) + ROUNDING);
    }
    assertThat(Vectors.dot(dx, ds)).as("Lemma 4.6").isBetween(-ROUNDING, quarter + ROUNDING);
    assertThat(Vectors.largest(ALGEBRA.decompose(ALGEBRA.product(dx, ds)).eigenvalues()))
        .as("Lemma 4.7")
        .isLessThanOrEqualTo(quarter + ROUNDING);
    assertThat(
            Math.min(
                Problems.leastEigenvalue(ALGEBRA, next.x),
                Problems.leastEigenvalue(ALGEBRA, next.s)))
        .as("Lemma 4.10, interior")
        .isPositive();
    assertThat(next.residual).as("Lemma 4.10, feasible").isLessThan(ROUNDING);
    assertThat(next.proximity(mu)).as("Lemma 4.12").isLessThanOrEqualTo(2 * quarter + ROUNDING);
    assertThat(next.proximity((1 - THETA) * mu))
        .as("Lemma 4.13")
        .isLessThanOrEqualTo((THETA * Math.sqrt(RANK) + 2 * quarter) / (1 - THETA) + ROUNDING);
    assertThat(next.gap() / mu).as("Lemma 4.14").isBetween(RANK - 1e-7, RANK + quarter + 1e-7);
  }
}
