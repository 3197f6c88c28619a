package org.mslcp.modeling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.mslcp.modeling.Expression.complex;
import static org.mslcp.modeling.Expression.constant;
import static org.mslcp.modeling.Expression.identity;
import static org.mslcp.modeling.Quadratic.sumOfSquares;

import java.util.Random;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Solver;
import org.mslcp.Status;

class ModelTest {
  private static final Offset<Double> CLOSE = within(1e-5);

  private final Model model = Model.create();

  private ModelSolution solved(double optimum) {
    ModelSolution solution = model.solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective().orElseThrow()).isCloseTo(optimum, CLOSE);
    return solution;
  }

  private static void assertRows(Value value, double[]... rows) {
    assertThat(value.matrix()).hasDimensions(rows.length, rows[0].length);
    for (int row = 0; row < rows.length; row++) {
      assertThat(value.matrix()[row]).containsExactly(rows[row], CLOSE);
    }
  }

  @Test
  void multipliersAreTheRatesAtWhichAMaximumWorsens() {
    Expression x = model.vector(3);
    Constraint budget = model.equal(x.sum(), 10);
    Constraint floor = model.atLeast(x, 1);
    Constraint cap = model.atMost(x.get(2), 4);
    model.maximize(constant(1, 2, 5).dot(x).plus(7));

    ModelSolution solution = solved(38);

    assertThat(solution.value(x).vector()).containsExactly(new double[] {1, 5, 4}, CLOSE);
    assertThat(solution.multiplier(budget).scalar()).isCloseTo(-2, CLOSE);
    assertThat(solution.multiplier(floor).vector()).containsExactly(new double[] {1, 0, 0}, CLOSE);
    assertThat(solution.multiplier(cap).scalar()).isCloseTo(3, CLOSE);
  }

  @Test
  void aNormsMultiplierIsThePriceOfItsBound() {
    Expression x = model.vector(2);
    Constraint ball = model.normAtMost(x.minus(constant(1, 1)), 2);
    model.minimize(constant(3, 4).dot(x));

    assertThat(solved(7 - 10).multiplier(ball).scalar()).isCloseTo(5, CLOSE);
  }

  @Test
  void theNormOfASymmetricOrComplexMatrixIsFrobenius() {
    Expression symmetric = constant(new double[][] {{1, 2}, {2, 4}});
    Expression bounds = model.vector(2);
    model.normAtMost(symmetric, bounds.get(0));
    model.normAtMost(complex(symmetric, symmetric), bounds.get(1));
    model.minimize(bounds.sum());

    solved(5 + Math.sqrt(50));
  }

  @Test
  void aMatrixInequalitysMultiplierIsTheProjectorOnTheTopEigenvector() {
    Expression t = model.scalar();
    Constraint above =
        model.semidefinite(t.times(identity(2)).minus(constant(new double[][] {{1, 2}, {2, 4}})));
    model.minimize(t);

    assertRows(solved(5).multiplier(above), new double[] {0.2, 0.4}, new double[] {0.4, 0.8});
  }

  @Test
  void readsHermitianValuesAndMultipliersBackAsComplexMatrices() {
    Expression pauliY = complex(Expression.zeros(2, 2), constant(new double[][] {{0, -1}, {1, 0}}));
    Expression state = model.hermitian(2);
    Constraint positive = model.semidefinite(state);
    model.equal(state.trace(), 1);
    model.maximize(pauliY.times(state).trace());

    ModelSolution solution = solved(1);

    assertRows(solution.value(state), new double[] {0.5, 0}, new double[] {0, 0.5});
    assertRows(solution.value(state).imaginary(), new double[] {0, -0.5}, new double[] {0.5, 0});
    assertRows(
        solution.multiplier(positive).imaginary(), new double[] {0, 1}, new double[] {-1, 0});
  }

  @Test
  void aSymmetricEquationIsStatedOnceAndHasASymmetricMultiplier() {
    Expression x = model.symmetric(2);
    Constraint fixed = model.equal(x, constant(new double[][] {{1, 2}, {2, 3}}));
    model.minimize(constant(new double[][] {{4, 5}, {5, 6}}).dot(x));

    assertRows(solved(42).multiplier(fixed), new double[] {4, 5}, new double[] {5, 6});
    assertThat(model.program().matrix().rows()).isEqualTo(3);
  }

  @Test
  void aHugeBoundDoesNotMakeOtherBoundsLookSymmetric() {
    Expression x = model.symmetric(2);
    model.atMost(x, constant(new double[][] {{1e12, 1}, {2, 0}}));
    model.maximize(x.get(0, 1));

    solved(1);
  }

  @Test
  void anImaginaryPartOfPureRoundingIsNoEquation() {
    Expression x = model.vector(2);
    model.equal(complex(x.get(0), x.get(1).times(1e-17)), 1);

    assertThat(model.program().matrix().rows()).isOne();
  }

  @Test
  void acceptsAMatrixThatIsSymmetricUpToRounding() {
    Expression t = model.scalar();
    Expression data = constant(new double[][] {{0, 0.1 + 0.2}, {0.3, 0}});
    model.semidefinite(t.times(identity(2)).minus(data));
    model.minimize(t);

    solved(0.3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMatrixVariableCostsWhatItsStandardFormDoes(boolean hermitian) {
    int order = 100;
    Random random = new Random(2);
    double[][] cost = new double[order][];
    for (int row = 0; row < order; row++) {
      cost[row] = random.doubles(order).toArray();
    }
    Expression x = hermitian ? model.hermitian(order) : model.symmetric(order);
    model.equal(x.diagonal(), 1);
    model.atLeast(x.get(3, 7).real(), 0.5);
    model.semidefinite(x);
    model.maximize(complex(constant(cost), constant(cost)).dot(x));

    assertThat(Solver.create().plan(model.program()).newtonOrder()).isBetween(order, order + 2);
  }

  @Test
  void minimisesTheSquaresOfLongComplexEntries() {
    Expression x = model.vector(6);
    Expression mean = x.sum().times(1 / 6.0);
    Quadratic misfit = sumOfSquares(complex(mean.minus(1), mean.minus(3)));
    model.minimize(misfit.plus(sumOfSquares(x).times(1 / 3.0)));

    ModelSolution solution = solved(6);

    assertThat(solution.value(x.get(5)).scalar()).isCloseTo(1, CLOSE);
    assertThat(solution.value(misfit)).isCloseTo(4, CLOSE);
  }

  @Test
  void minimisesAVarianceStatedAsADifferenceOfSquares() {
    Expression x = model.vector(6);
    model.equal(x.slice(0, 2), constant(0, 2));
    model.minimize(sumOfSquares(x).plus(sumOfSquares(x.sum()).times(-1 / 6.0)));

    solved(2);
  }

  @Test
  void maximisesAConcaveFormWhoseMatrixIsNotSymmetric() {
    Expression x = model.vector(2);
    Quadratic form = Quadratic.form(x.minus(1), constant(new double[][] {{2, 2}, {0, 2}}));
    model.maximize(form.times(-1).minus(x.sum().times(6)));

    ModelSolution solution = solved(-6);

    assertThat(solution.value(x).vector()).containsExactly(new double[] {0, 0}, CLOSE);
    assertThat(solution.value(form)).isCloseTo(6, CLOSE);
  }

  @Test
  void solvesAgainAfterAChange() {
    Expression x = model.scalar();
    model.atLeast(x, 1);
    model.minimize(x);
    ModelSolution first = solved(1);

    model.atLeast(x, 2);

    solved(2);
    assertThat(first.value(x).scalar()).isCloseTo(1, CLOSE);
  }

  @Test
  void solvesModelsWithNothingInThem() {
    solved(0);
    model.atLeast(model.vector(0), 1);
    model.equal(constant(1), 1);
    solved(0);
    model.atMost(constant(2), 1);
    assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void anInfeasibleModelHasMultipliersButNoValues() {
    Expression x = model.scalar();
    Constraint low = model.atLeast(x.times(2), 4);
    Constraint high = model.atMost(x, 1);

    ModelSolution solution = model.solve();

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.multiplier(high).scalar() / solution.multiplier(low).scalar())
        .isCloseTo(2, CLOSE);
    assertThatIllegalStateException().isThrownBy(() -> solution.value(x));
  }

  @Test
  void anUnboundedModelHasARayButNoMultipliers() {
    Expression x = model.scalar();
    Constraint low = model.atLeast(x, 1);
    model.maximize(x);

    ModelSolution solution = model.solve();

    assertThat(solution.status()).isEqualTo(Status.DUAL_INFEASIBLE);
    assertThat(solution.value(x.minus(1e9)).scalar()).isPositive();
    assertThatIllegalStateException().isThrownBy(() -> solution.multiplier(low));
  }
}
