package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.sparse.Analyses;
import org.mslcp.internal.sparse.Symbolic;

class PreparedSolverTest {
  private final Random random = new Random(3);

  private static ComplementarityProblem lcp(double[][] m, double... q) {
    return ComplementarityProblem.builder()
        .cones(Cone.nonnegative(q.length))
        .matrix(Matrix.dense(m))
        .offset(q)
        .build();
  }

  private ComplementarityProblem chain(int size, double diagonal, double scale) {
    double[][] m = new double[size][size];
    for (int k = 0; k < size; k++) {
      m[k][k] = diagonal;
      m[k][(k + 1) % size] = -1;
    }
    return lcp(m, Vectors.times(scale, Problems.gaussian(size, random)));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 400})
  void agreesWithFreshSolvesWhileValuesAndScalesChange(int size) {
    Solver solver = Solver.create(Settings.defaults().withTolerance(1e-10));
    try (var prepared = solver.prepare(chain(size, 2, 1))) {
      for (double[] step :
          new double[][] {{2, 1}, {2, 1}, {2, 1e6}, {3, 1e6}, {3, 1e-6}, {3, 1e-6}}) {
        ComplementarityProblem problem = chain(size, step[0], step[1]);
        ComplementaritySolution solution = prepared.solve(problem);
        assertThat(solution.status()).isEqualTo(Status.SOLVED);
        assertThat(solution.x()).containsExactly(solver.solve(problem).x(), within(1e-4 * step[1]));
      }
    }
  }

  @Test
  void followsAProgramsCostsThroughUnboundedness() {
    DoubleFunction<ConicProgram> program =
        cost ->
            ConicProgram.builder()
                .minimize(cost)
                .cones(Cone.nonnegative(1))
                .matrix(Matrix.dense(new double[][] {{1}}))
                .offset(-2)
                .build();
    try (var prepared = Solver.create().prepare(program.apply(1))) {
      ProgramSolution first = prepared.solve(program.apply(1));
      assertThat(prepared.solve(program.apply(-1), first.unknowns()).status())
          .isEqualTo(Status.DUAL_INFEASIBLE);
      assertThat(prepared.solve(program.apply(1.5)).objective().orElseThrow())
          .isCloseTo(3, within(1e-6));
    }
  }

  @Test
  void holdsTheSameNativeMemoryUntilItIsClosed() {
    long before = NativeMemory.bytesInUse();
    Supplier<ComplementarityProblem> dense =
        () -> lcp(Problems.monotone(120, 120, 0.1, random), Problems.gaussian(120, random));
    var prepared = Solver.create().prepare(dense.get());
    prepared.solve(dense.get());
    long held = NativeMemory.bytesInUse();
    for (int count = 0; count < 3; count++) {
      prepared.solve(dense.get());
    }
    assertThat(NativeMemory.bytesInUse()).isEqualTo(held).isGreaterThan(before);
    prepared.close();
    assertThat(NativeMemory.bytesInUse()).isEqualTo(before);
    assertThatThrownBy(() -> prepared.solve(dense.get())).hasMessageContaining("closed");
  }

  @Test
  void analysesAPatternOnlyOnce() {
    SparseMatrix pattern = chain(50, 2, 1).matrix().entries();
    Analyses analyses = Analyses.remembering();
    try (NativeSession session = NativeSession.open(1)) {
      Function<SparseMatrix, Symbolic> analyse =
          matrix -> session.call(() -> analyses.of(matrix, matrix.rows(), 0, session.team()));
      assertThat(analyse.apply(pattern))
          .isSameAs(analyse.apply(pattern.times(2)))
          .isNotSameAs(analyse.apply(pattern.transpose()));
    }
  }

  @Test
  void takesAnEntryThatBecameZeroAndRefusesANewOneByName() {
    try (var prepared = Solver.create().prepare(lcp(new double[][] {{2, 1}, {0, 2}}, -2, -2))) {
      assertThat(prepared.solve(lcp(new double[][] {{2, 0}, {0, 2}}, -2, -4)).x())
          .containsExactly(new double[] {1, 2}, within(1e-6));
      assertThatThrownBy(() -> prepared.solve(lcp(new double[][] {{2, 1}, {1, 2}}, -2, -2)))
          .hasMessage("matrix: the entry in row 1 and column 0 is not in the prepared pattern");
      assertThatThrownBy(() -> prepared.solve(lcp(new double[][] {{2}}, -2)))
          .hasMessage("cones[0]: is nonnegative(1), but was prepared as nonnegative(2)");
    }
  }
}
