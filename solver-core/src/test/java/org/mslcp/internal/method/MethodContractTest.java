package org.mslcp.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.mslcp.Algorithm;
import org.mslcp.Attempt;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.ContactProblem;
import org.mslcp.IterationListener.Action;
import org.mslcp.Matrix;
import org.mslcp.NonlinearProblem;
import org.mslcp.Problem;
import org.mslcp.Problems;
import org.mslcp.Settings;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.Status;
import org.mslcp.StopReason;
import org.mslcp.Unknowns;
import org.mslcp.Verifier;
import org.mslcp.internal.blas.NativeMemory;

/**
 * What every method owes the attempt loop. A new method does not compile here until it has a
 * problem.
 */
@ParameterizedClass
@EnumSource(Attempt.Method.class)
class MethodContractTest {
  @Parameter Attempt.Method method;

  private Problem problem() {
    Random random = new Random(1);
    return switch (method) {
      case PREDICTOR_CORRECTOR, FULL_STEP, SPLITTING, POLISHING, ACTIVE_SET ->
          ComplementarityProblem.builder()
              .cones(Cone.nonnegative(6))
              .matrix(Matrix.dense(Problems.monotone(6, 12, 1, random)))
              .offset(Problems.gaussian(6, random))
              .build();
      case LOW_RANK -> program(false);
      case FACIAL_REDUCTION -> program(true);
      case GAUSS_SEIDEL, FIXED_POINT ->
          ContactProblem.local(
                  Matrix.dense(Problems.monotone(6, 12, 0, random)),
                  new double[] {-1, 2, 1, -2, 0.5, -3})
              .friction(0.3, 0.6)
              .build();
      case JOSEPHY_NEWTON ->
          NonlinearProblem.builder()
              .cones(Cone.nonnegative(3))
              .function((x, f) -> Arrays.setAll(f, k -> Math.pow(x[k], 3) + x[k] + 1 - 2 * k))
              .build();
    };
  }

  /** The least y with diag(y) − C semidefinite; a zero on that diagonal leaves no interior. */
  private static ConicProgram program(boolean thin) {
    Cone cone = Cone.psd(4);
    double[][] a = new double[cone.dimension()][4];
    double[] b = Problems.gaussian(cone.dimension(), new Random(2));
    for (int k = 0; k < 4; k++) {
      a[cone.coordinate(thin ? 0 : k, k)][k] = k > 0 || !thin ? 1 : 0;
      a[cone.coordinate(k, k)][k] = k > 0 || !thin ? 1 : 0;
    }
    if (thin) {
      Arrays.fill(b, 0);
      for (int k = 1; k < 4; k++) {
        b[cone.coordinate(0, k)] = -k;
      }
    }
    return ConicProgram.builder()
        .minimize(thin ? 0 : 1, 1, 1, 1)
        .cones(cone)
        .matrix(Matrix.dense(a))
        .offset(b)
        .build();
  }

  /** Solves so that the planner chooses this method. */
  private Solution solve(UnaryOperator<Settings> change) {
    Settings settings =
        change.apply(
            switch (method) {
              case POLISHING -> Settings.defaults().withPolishing(true);
              case FIXED_POINT -> Settings.defaults().withAlgorithm(Algorithm.PREDICTOR_CORRECTOR);
              case ACTIVE_SET, JOSEPHY_NEWTON, FACIAL_REDUCTION -> Settings.defaults();
              default -> Settings.defaults().withAlgorithm(Algorithm.valueOf(method.name()));
            });
    if (method == Attempt.Method.ACTIVE_SET) {
      try (var prepared = Solver.create(settings).prepare(problem())) {
        return prepared.solve(problem(), Unknowns.of(new double[6], new double[0]));
      }
    }
    return method == Attempt.Method.JOSEPHY_NEWTON
        ? Solver.create(settings)
            .solve(problem(), Unknowns.of(new double[] {0.5, 1, 1}, new double[0]))
        : Solver.create(settings).solve(problem());
  }

  @Test
  void findsAPointThatTheVerifierTakesAndFreesItsMemory() {
    long before = NativeMemory.bytesInUse();
    Solution solution = solve(same -> same);

    assertThat(solution.attempts())
        .as("%s", solution.attempts())
        .anyMatch(each -> each.method() == method && each.reason() == StopReason.CONVERGED);
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(Verifier.create().verify(problem(), Status.SOLVED, solution.unknowns()).holds())
        .isTrue();
    assertThat(NativeMemory.bytesInUse()).isEqualTo(before);
  }

  @Test
  void repeatsItselfAndReportsEachIterationOnce() {
    List<Integer> numbers = new ArrayList<>();
    Solution solution =
        solve(
            settings ->
                settings.withListener(
                    step -> numbers.add(step.number()) ? Action.CONTINUE : Action.CANCEL));

    assertThat(numbers)
        .filteredOn(number -> number > 0)
        .isSorted()
        .doesNotHaveDuplicates()
        .hasSize(solution.iterations());
    assertThat(solution.unknowns().x()).containsExactly(solve(same -> same).unknowns().x());
  }

  @Test
  void isChosenWhateverTheLimitOnIterations() {
    assertThat(solve(settings -> settings.withMaxIterations(100_000)).attempts())
        .hasToString(solve(same -> same).attempts().toString());
  }

  @Test
  void stopsAtEachLimitAndClaimsOnlyWhatHolds() {
    long before = NativeMemory.bytesInUse();
    for (Solution solution :
        List.of(
            solve(settings -> settings.withMaxIterations(1)),
            solve(
                settings ->
                    settings.withListener(
                        step -> step.number() > 0 ? Action.CANCEL : Action.CONTINUE)),
            solve(settings -> settings.withTimeLimit(Duration.ZERO)))) {
      assertThat(solution.iterations()).isLessThanOrEqualTo(1);
      assertThat(solution.status())
          .isIn(Status.ITERATION_LIMIT, Status.CANCELLED, Status.TIME_LIMIT, Status.SOLVED);
      assertThat(
              solution.status() != Status.SOLVED
                  || Verifier.create()
                      .verify(problem(), Status.SOLVED, solution.unknowns())
                      .holds())
          .isTrue();
    }
    assertThat(NativeMemory.bytesInUse()).isEqualTo(before);
  }
}
