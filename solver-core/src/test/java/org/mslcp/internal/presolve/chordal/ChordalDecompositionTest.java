package org.mslcp.internal.presolve.chordal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mslcp.Status;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.model.ConicModel;

class ChordalDecompositionTest {
  @Property(seed = "1", tries = 4)
  void restoredSolutionsReachTheSameOptimum(@ForAll long seed, @ForAll boolean quadratic) {
    ConicModel model = banded(seed, 1, quadratic ? 1 : 0, 50);
    double[] u = solveByCliques(model, 1);

    double error = NativeSession.with(1, session -> Fixtures.checker(model, session).error(u, 1));
    assertThat(error).isLessThan(1e-6);
    assertThat(model.linearCost(u) + model.curvature(u) / 2)
        .isCloseTo(Fixtures.solve(model).objective().orElseThrow(), withinPercentage(1e-4));
  }

  @Test
  void aNegativeDiagonalGetsACertificateOfInfeasibility() {
    assertThat(certificate(banded(1, 1, 0, -1))).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aFallingCostGetsACertificateOfUnboundedness() {
    assertThat(certificate(banded(1, -1, 0, 50))).isEqualTo(Status.DUAL_INFEASIBLE);
  }

  @Test
  void smallDenseAndHeavilyFillingBlocksAreKept() {
    Random random = new Random(1);
    AggregatePattern dense = Fixtures.pattern(200, 3, 1, random);
    dense.positions().set(0, dense.packing().dimension());
    AggregatePattern expander = Fixtures.pattern(200, 3, 1, random);
    random.ints(1500, 0, expander.packing().dimension()).forEach(expander.positions()::set);
    try (NativeSession session = NativeSession.open(1)) {
      for (AggregatePattern pattern :
          new AggregatePattern[] {Fixtures.pattern(30, 3, 1, random), dense, expander}) {
        ConicModel model = Fixtures.cut(pattern, 1, 0, 50, random);
        assertThat(new ChordalDecomposition(model, session.memory()).reduced()).isSameAs(model);
      }
    }
  }

  private static ConicModel banded(long seed, double cost, double curvature, double ceiling) {
    Random random = new Random(seed);
    return Fixtures.cut(Fixtures.pattern(200, 5, 1, random), cost, curvature, ceiling, random);
  }

  private static Status certificate(ConicModel model) {
    double[] ray = solveByCliques(model, 0);
    return NativeSession.with(
            1,
            session ->
                Fixtures.checker(model, session).certifier().orElseThrow().certify(ray, 1e-6, true))
        .map(Verdict::status)
        .orElseThrow();
  }

  private static double[] solveByCliques(ConicModel model, double tau) {
    try (NativeSession session = NativeSession.open(1)) {
      ChordalDecomposition decomposition = new ChordalDecomposition(model, session.memory());
      assertThat(decomposition.reduced().unknowns()).isGreaterThan(model.unknowns());
      double[] u = Fixtures.unknowns(Fixtures.solve(decomposition.reduced()));
      return session.call(() -> decomposition.restore(u, tau));
    }
  }
}
