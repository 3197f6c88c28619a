package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;

class DerivativesTest {
  private static final Solver EXACT = Solver.create(Settings.defaults().withTolerance(1e-12));
  private static final double STEP = 1e-3;

  private final Random random = new Random(5);

  private static double[] flat(Unknowns unknowns) {
    return Problems.concat(unknowns.x(), unknowns.y());
  }

  private static double[] plus(double[] base, double step, double[] change) {
    double[] sum = base.clone();
    Vectors.addScaled(step, change, sum);
    return sum;
  }

  private static Matrix plus(Matrix base, double step, Matrix change) {
    Triplets sum = new Triplets(0);
    sum.add(0, 0, 1, base.entries());
    sum.add(0, 0, step, change.entries());
    return new Matrix(sum.compress(base.rows(), base.columns()));
  }

  private Matrix noiseOn(Matrix pattern) {
    return new Matrix(pattern.entries().filled((i, j) -> 0.1 * random.nextGaussian()));
  }

  private static double dot(Matrix one, Matrix other) {
    return Vectors.dot(one.entries().values(), other.entries().values());
  }

  private static void assertMatchesDifferences(Unknowns derivative, DoubleFunction<Problem> along) {
    double[] expected =
        Vectors.times(
            0.5 / STEP,
            plus(
                flat(EXACT.solve(along.apply(STEP)).unknowns()),
                -1,
                flat(EXACT.solve(along.apply(-STEP)).unknowns())));
    assertThat(Vectors.largest(expected)).isGreaterThan(0.1);
    assertThat(flat(derivative))
        .containsExactly(expected, within(3e-3 * Vectors.largest(expected)));
  }

  private void assertDifferentiates(ComplementarityProblem problem) {
    double[] dq = Problems.gaussian(problem.matrix().rows(), random);
    Matrix dm = noiseOn(problem.matrix());
    try (var prepared = Solver.create().prepare(problem)) {
      int cone = prepared.solve(problem).x().length;
      Derivatives derivatives = prepared.derivatives();
      assertThat(derivatives.differentiability()).isEqualTo(Differentiability.DIFFERENTIABLE);
      Unknowns forward = derivatives.forward(Perturbation.none().withOffset(dq).withMatrix(dm));
      assertMatchesDifferences(
          forward,
          t ->
              ComplementarityProblem.builder()
                  .cones(problem.cones())
                  .free(problem.free())
                  .matrix(plus(problem.matrix(), t, dm))
                  .offset(plus(problem.offset(), t, dq))
                  .build());
      Unknowns weights =
          Unknowns.of(Problems.gaussian(cone, random), Problems.gaussian(problem.free(), random));
      Gradient gradient = derivatives.adjoint(weights);
      assertThat(Vectors.dot(gradient.offset(), dq) + dot(gradient.matrix(), dm))
          .isCloseTo(Vectors.dot(flat(weights), flat(forward)), within(1e-6));
    }
  }

  private ComplementarityProblem planted(List<Cone> cones, int free, double[][] m) {
    double[][] pair = Problems.complementary(JordanAlgebra.of(cones), random);
    return Problems.through(
            cones, m, Problems.concat(pair[0], Problems.gaussian(free, random)), pair[1])
        .build();
  }

  @Test
  void matchFiniteDifferencesOverMixedConesWithANonsymmetricMatrix() {
    int size = JordanAlgebra.of(Problems.MIXED).dimension() + 3;
    assertDifferentiates(
        planted(Problems.MIXED, 3, Problems.monotone(size, 2 * size, 0.2, random)));
  }

  @Test
  void matchFiniteDifferencesThroughSparseLuAndItsTranspose() {
    int side = 24;
    double[][] m = new double[side * side][side * side];
    for (int k = 0; k < m.length; k++) {
      m[k][k] = 5;
      for (int other : new int[] {k - 1, k - side}) {
        if (other >= 0) {
          m[k][other] = -1.7;
          m[other][k] = -0.3;
        }
      }
    }
    List<Cone> cones = new ArrayList<>(Collections.nCopies(20, Cone.secondOrder(3)));
    cones.add(Cone.nonnegative(m.length - 62));
    ComplementarityProblem problem = planted(cones, 2, m);
    assertThat(Solver.create().plan(problem).strategy()).isEqualTo("sparse");
    assertDifferentiates(problem);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void matchFiniteDifferencesForAllOfAProgramsData(int sense) {
    ConicProgram base = Problems.program(Problems.MIXED, 2, 70, 0.5, 140, random).program();
    double[] b = base.offset().multiply(new double[] {1});
    double[] db = Problems.gaussian(b.length, random);
    double[] dc = Problems.gaussian(70, random);
    Matrix da = noiseOn(base.matrix());
    Matrix dp = new Matrix(base.quadratic().entries().filled((i, j) -> 0.1 * Math.sin(i + j)));
    DoubleFunction<Problem> along =
        t -> {
          double[] c = plus(Vectors.times(sense, base.linear()), t, dc);
          return (sense > 0
                  ? ConicProgram.builder().minimize(c)
                  : ConicProgram.builder().maximize(c))
              .quadratic(plus(new Matrix(base.quadratic().entries().times(sense)), t, dp))
              .cones(base.cones())
              .matrix(plus(base.matrix(), t, da))
              .offset(plus(b, t, db))
              .build();
        };
    try (var prepared = Solver.create().prepare(along.apply(0))) {
      prepared.solve(along.apply(0));
      Unknowns forward =
          prepared
              .derivatives()
              .forward(
                  Perturbation.none()
                      .withOffset(db)
                      .withLinear(dc)
                      .withMatrix(da)
                      .withQuadratic(dp));
      assertMatchesDifferences(forward, along);
      Unknowns weights =
          Unknowns.of(Problems.gaussian(70, random), Problems.gaussian(b.length, random));
      Gradient gradient = prepared.derivatives().adjoint(weights);
      assertThat(
              Vectors.dot(gradient.offset(), db)
                  + Vectors.dot(gradient.linear(), dc)
                  + dot(gradient.matrix(), da)
                  + dot(gradient.quadratic(), dp))
          .isCloseTo(Vectors.dot(flat(weights), flat(forward)), within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 70})
  void giveTheLargestEigenvaluesGradientAsItsEigenvectorSquared(int order) {
    JordanAlgebra algebra = JordanAlgebra.of(Cone.psd(order));
    double[] matrix = Problems.gaussian(algebra.dimension(), random);
    ConicProgram program =
        ConicProgram.builder()
            .minimize(1)
            .cones(Cone.psd(order))
            .matrix(
                Matrix.dense(
                    Arrays.stream(algebra.identity())
                        .mapToObj(e -> new double[] {e})
                        .toArray(double[][]::new)))
            .offset(Vectors.times(-1, matrix))
            .build();
    try (var prepared = Solver.create().prepare(program)) {
      prepared.solve(program);
      Gradient gradient =
          prepared.derivatives().adjoint(Unknowns.of(new double[] {-1}, new double[matrix.length]));
      assertThat(gradient.offset())
          .containsExactly(algebra.decompose(matrix).idempotent(order - 1), within(1e-5));
    }
  }

  private static PreparedSolver<ComplementarityProblem, ComplementaritySolution> solved(
      double[][] m, int free, double... q) {
    var problem =
        ComplementarityProblem.builder()
            .cones(Cone.nonnegative(q.length - free))
            .free(free)
            .matrix(Matrix.dense(m))
            .offset(q)
            .build();
    var prepared = Solver.create().prepare(problem);
    prepared.solve(problem);
    return prepared;
  }

  @Test
  void areRefusedAtAKinkUnlessSmoothed() {
    try (var prepared = solved(new double[][] {{1, 0}, {0, 1}}, 0, -1, 0)) {
      Derivatives derivatives = prepared.derivatives();
      Perturbation change = Perturbation.none().withOffset(1, 1);
      assertThat(derivatives.differentiability())
          .isEqualTo(Differentiability.NOT_STRICTLY_COMPLEMENTARY);
      assertThatThrownBy(() -> derivatives.forward(change))
          .hasMessageContaining("not strictly complementary");
      double[] smoothed = derivatives.smoothed().forward(change).x();
      assertThat(smoothed[0]).isCloseTo(-1, within(1e-6));
      assertThat(smoothed[1]).isBetween(-1.0, 0.0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void areRefusedWhereTheSolutionIsNotUnique(int free) {
    try (var prepared = solved(new double[][] {{1, 1}, {1, 1}}, free, -1, -1)) {
      assertThat(prepared.derivatives().differentiability()).isEqualTo(Differentiability.SINGULAR);
    }
  }

  @ParameterizedTest
  @CsvSource({"-1e-3, -1", "1e-3, 0", "1, 0"})
  void existNearAKinkAndAtZero(double q, double slope) {
    try (var prepared = solved(new double[][] {{1, 0}, {0, 1}}, 0, 1, q)) {
      assertThat(prepared.derivatives().forward(Perturbation.none().withOffset(1, 1)).x())
          .containsExactly(new double[] {0, slope}, within(1e-3));
    }
  }

  @Test
  void needASolutionAndExpireWithIt() {
    try (var infeasible = solved(new double[][] {{0}}, 0, -1)) {
      assertThatThrownBy(infeasible::derivatives).hasMessageContaining("INFEASIBLE");
    }
    var prepared = solved(new double[][] {{1}}, 0, -1);
    Derivatives derivatives = prepared.derivatives();
    assertThatThrownBy(() -> derivatives.forward(Perturbation.none().withOffset(1, 2)))
        .hasMessageStartingWith("offset: has length 2");
    prepared.close();
    assertThatThrownBy(() -> derivatives.forward(Perturbation.none()))
        .hasMessageContaining("closed");
  }
}
