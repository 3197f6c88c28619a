package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.modeling.Expression;
import org.mslcp.modeling.Model;
import org.mslcp.modeling.Quadratic;

/** Covariance matrices whose first asset has nothing but rounding, beside variances of 1 and 4. */
class RisklessAssetTest {
  private static double[][] covariance(double unit, double variance, double coupling) {
    return new double[][] {
      {unit * variance, unit * coupling, -unit * coupling},
      {unit * coupling, unit, 0},
      {-unit * coupling, 0, 4 * unit}
    };
  }

  /** The least risk with at most half in the first asset. */
  private static Model leastRisk(double[][] covariance) {
    Model model = Model.create();
    Expression weights = model.vector(3);
    model.equal(weights.sum(), 1);
    model.atLeast(weights, 0);
    model.atMost(weights.get(0), 0.5);
    model.minimize(Quadratic.form(weights, Expression.constant(covariance)));
    return model;
  }

  @ParameterizedTest
  @CsvSource({
    "1, -2e-16, 0",
    "1, 0, 1e-17",
    "1, 1e-40, 1e-17",
    "1e6, -1e-12, 1e-12",
    "1e-2, -1e-18, 1e-18"
  })
  void minimisesTheRisk(double unit, double variance, double coupling) {
    try (Model model = leastRisk(covariance(unit, variance, coupling));
        InPlaceSolver inPlace = Solver.create().prepareInPlace(model.program())) {
      double[] x = new double[3];

      assertThat(Solver.create().solve(model.program()).objective().orElseThrow() / unit)
          .isCloseTo(0.2, within(1e-4));
      assertThat(inPlace.solve(x)).isEqualTo(Status.SOLVED);
      assertThat(x).containsExactly(new double[] {0.5, 0.4, 0.1}, within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, -1e-12, 0", "1, 1e-18, 1e-8", "1e-20, -1, 0", "1e-20, 1, 2", "1e-20, 0, 1e-3"})
  void refusesWhatIsMoreThanRoundingInAnyUnit(double unit, double variance, double coupling) {
    try (Model model = leastRisk(covariance(unit, variance, coupling))) {
      assertThatThrownBy(model::solve).hasMessageContaining("not convex");
    }
  }

  @ParameterizedTest
  @CsvSource({"1, -2e-16, 0", "1, 0, 1e-17", "1, 1e-40, 1e-17", "1e-9, -1e-12, 1e-12"})
  void limitsTheRisk(double unit, double variance, double coupling) {
    try (Model model = Model.create()) {
      Expression weights = model.vector(3);
      Expression covariance = Expression.constant(covariance(unit, variance, coupling));
      model.atMost(Quadratic.form(weights, covariance).times(1 / unit), 0.8);
      model.equal(weights.get(0), 1);
      model.maximize(weights.sum());

      assertThat(Solver.create().solve(model.program()).objective().orElseThrow())
          .isCloseTo(2, within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-30, 5e-16", "1e-30, 0"})
  void keepsAnAssetInSmallUnitsInTheFactor(double variance, double coupling) {
    assertThat(Matrix.dense(covariance(1, variance, coupling)).cholesky().factor().rows())
        .isEqualTo(3);
  }
}
