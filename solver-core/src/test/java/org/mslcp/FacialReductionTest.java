package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.ConicProgram.Declared;
import org.mslcp.Verification.Part;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.modeling.Expression;
import org.mslcp.modeling.Model;
import org.mslcp.modeling.ModelSolution;

/** Semidefinite programs without an interior. */
class FacialReductionTest {
  /** The inequality B + Σ xₖAₖ ⪰ 0, entry by entry. */
  private static final class Inequality {
    private final Cone cone;
    private final Triplets matrix = new Triplets(0);
    private final double[] offset;

    Inequality(Cone cone) {
      this.cone = cone;
      offset = new double[cone.dimension()];
    }

    Inequality term(int unknown, int i, int j, double value) {
      matrix.add(cone.coordinate(i, j), unknown, Cone.scale(i, j) * value);
      return this;
    }

    Inequality constant(int i, int j, double value) {
      offset[cone.coordinate(i, j)] += Cone.scale(i, j) * value;
      return this;
    }

    ConicProgram minimize(Declared declared, double... costs) {
      return ConicProgram.builder()
          .minimize(costs)
          .cones(cone)
          .matrix(new Matrix(matrix.compress(offset.length, costs.length)))
          .offset(offset)
          .declared(declared)
          .build();
    }
  }

  private static ProgramSolution solve(ConicProgram program, Algorithm algorithm, Status expected) {
    ProgramSolution solution =
        Solver.create(Settings.defaults().withAlgorithm(algorithm)).solve(program);
    assertThat(solution.status()).as("%s %s", solution, solution.notes()).isEqualTo(expected);
    assertThat(solution.notes()).anyMatch(note -> note.startsWith("facial reduction"));
    Verification found = Verifier.create().verify(program, expected, solution.unknowns());
    assertThat(found.holds()).as("%s", found).isTrue();
    assertThat(found.error()).isCloseTo(solution.error(), within(1e-8));
    return solution;
  }

  private static ProgramSolution solve(ConicProgram program, Status expected) {
    return solve(program, Algorithm.AUTO, expected);
  }

  private static Verification verify(ConicProgram program, Unknowns point) {
    return Verifier.create().verify(program, Status.SOLVED, point);
  }

  /** X ⪰ 0 as a variable, with X₁₁ = corner and the last real of X₁₂ equal to 1. */
  private static ConicProgram cornered(Cone cone, double corner) {
    int size = cone.dimension();
    Triplets a = new Triplets(0);
    IntStream.range(0, size).forEach(k -> a.add(2 + k, k, 1));
    a.add(0, 0, 1);
    a.add(1, cone.components(), Math.sqrt(0.5));
    double[] offset = new double[2 + size];
    offset[0] = -corner;
    offset[1] = -1;
    double[] costs = new double[size];
    costs[cone.coordinate(1, 1)] = 1;
    return ConicProgram.builder()
        .minimize(costs)
        .cones(Cone.zero(2), cone)
        .matrix(new Matrix(a.compress(2 + size, size)))
        .offset(offset)
        .build();
  }

  @ParameterizedTest
  @CsvSource({"1, 2, AUTO", "1, 5, AUTO", "2, 3, AUTO", "4, 3, AUTO", "1, 3, SPLITTING"})
  void aZeroCornerBesideANonzeroEntryIsInfeasible(int parts, int order, Algorithm algorithm) {
    Cone cone =
        parts == 1 ? Cone.psd(order) : parts == 2 ? Cone.hermitian(order) : Cone.quaternion(order);
    ProgramSolution solution = solve(cornered(cone, 0), algorithm, Status.INFEASIBLE);

    assertThat(solution.face()).isEmpty();
    assertThat(JordanAlgebra.of(List.of(cone)).decompose(solution.multipliers(1)).eigenvalues()[0])
        .isGreaterThan(-1e-7);
  }

  @Test
  void theSameRayProvesNothingOnceTheCornerIsPositive() {
    Unknowns ray = solve(cornered(Cone.psd(2), 0), Status.INFEASIBLE).unknowns();

    assertThat(
            Verifier.create().verify(cornered(Cone.psd(2), 1e-12), Status.INFEASIBLE, ray).holds())
        .isFalse();
    assertThat(Solver.create().solve(cornered(Cone.psd(2), 1e-3)).objective().orElseThrow())
        .isCloseTo(1e3, within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1, 1e6, 1e12})
  void aModelIsInfeasibleWhereOnlyAHugeEntryComesNear(double entry) {
    try (Model model = Model.create()) {
      Expression x = model.symmetric(2);
      model.semidefinite(x);
      model.equal(x.get(0, 0), 0);
      model.equal(x.get(0, 1), entry);
      model.minimize(x.get(1, 1));

      assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
    }
  }

  /** X₀₀ + X₁₁ ≤ t and t = 0 empty two rows, so X₂₂ = X₀₃ empties a third, and X₂₃ is 0. */
  @Test
  void followsAChainThroughInequalitiesAndFixedUnknowns() {
    try (Model model = Model.create()) {
      Expression x = model.symmetric(4);
      Expression t = model.scalar();
      model.semidefinite(x);
      model.atMost(x.get(0, 0).plus(x.get(1, 1)), t.minus(3));
      model.equal(t, 3);
      model.equal(x.get(2, 2), x.get(0, 3));
      model.atLeast(x.get(3, 3), 2);
      model.minimize(x.get(3, 3));
      ModelSolution solution = model.solve();

      assertThat(solution.status()).isEqualTo(Status.SOLVED);
      assertThat(solution.objective().orElseThrow()).isCloseTo(2, within(1e-6));
      assertThat(solution.programSolution().notes())
          .anyMatch(note -> note.contains("slack is confined to a face, without 4"));
    }
  }

  /** The least x₀ with [0 x₀ 0; x₀ x₁ 0; 0 0 1 + x₀] ⪰ 0 is 0, but its dual's value is −1. */
  private static ConicProgram gap(Declared declared) {
    return new Inequality(Cone.psd(3))
        .term(0, 1, 0, 1)
        .term(0, 2, 2, 1)
        .term(1, 1, 1, 1)
        .constant(2, 2, 1)
        .minimize(declared, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({"UNKNOWNS, 0", "MULTIPLIERS, -1"})
  void acrossAGapTheDeclaredSideGetsItsOwnValue(Declared declared, double value) {
    ProgramSolution solution = Solver.create().solve(gap(declared));

    assertThat(solution.objective().orElseThrow()).isCloseTo(value, within(1e-6));
    assertThat(solution.status()).isIn(Status.SOLVED, Status.STALLED);
    assertThat(verify(gap(declared), solution.unknowns()).holds())
        .isEqualTo(solution.status() == Status.SOLVED);
  }

  @ParameterizedTest
  @EnumSource
  void aPointThatNearlyHoldsOffTheFaceAtAWrongValueIsRefused(Declared declared) {
    double[] z = Cone.psd(3).pack(new double[][] {{1e9, 0.5, 0}, {0.5, 1e-9, 0}, {0, 0, 0}});
    double[] x = {-1, 1e9};
    Unknowns wrong =
        declared == Declared.MULTIPLIERS
            ? Unknowns.of(new double[2], z)
            : Unknowns.of(x, new double[] {0, 0, 0, 0, 0, 1});
    Verification found = verify(gap(declared), wrong);

    assertThat(found.measures())
        .filteredOn(measure -> measure.part() != Part.FACE && measure.part() != Part.ENTRY_BY_ENTRY)
        .allMatch(measure -> measure.error() < 1e-7);
    assertThat(found.measures())
        .anyMatch(measure -> measure.part() == Part.FACE && measure.error() > 0.1);
  }

  /**
   * Z₀₀ = 0 and Zₖₖ + 2Zₖ₋₁,ₙ = 0 empty all rows but the last, where Zₙₙ = 1; the last unknown's
   * equation is that and its like. No completion exists in doubles.
   */
  private static Inequality ladder(Cone cone) {
    int last = cone.size() - 1;
    Inequality ladder = new Inequality(cone).term(0, 0, 0, 1);
    for (int k = 1; k < last; k++) {
      ladder.term(k, k, k, 1).term(k, last, k - 1, 1);
    }
    return ladder;
  }

  private static ConicProgram climbed(Declared declared) {
    return ladder(Cone.psd(6))
        .term(5, 5, 5, 1)
        .constant(5, 5, -3)
        .constant(5, 4, 1)
        .constant(4, 4, -1)
        .minimize(declared, 0, 0, 0, 0, 0, 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SPLITTING", "LOW_RANK"})
  void multipliersAreSolvedOnTheirFaceWithItsProof(Algorithm algorithm) {
    ProgramSolution solution = solve(climbed(Declared.MULTIPLIERS), algorithm, Status.SOLVED);

    assertThat(solution.objective().orElseThrow()).isCloseTo(3, within(1e-6));
    assertThat(solution.face().orElseThrow().columns()).isEqualTo(5);
    assertThat(Arrays.copyOf(solution.multipliers(), 20)).containsOnly(0);
  }

  @Test
  void declaredUnknownsAreNeverSolvedOnAFaceAlone() {
    ConicProgram program = climbed(Declared.UNKNOWNS);
    ProgramSolution solution = Solver.create().solve(program);

    assertThat(solution.status()).isNotEqualTo(Status.SOLVED);
    assertThat(solution.face()).isEmpty();
    assertThat(
            verify(program, solve(climbed(Declared.MULTIPLIERS), Status.SOLVED).unknowns()).holds())
        .isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void weakDualInfeasibilityIsProvedOnTheFace(Declared declared) {
    ConicProgram program =
        ladder(Cone.psd(6))
            .term(5, 5, 4, 1)
            .term(6, 5, 5, 1)
            .minimize(declared, 0, 0, 0, 0, 0, 1, 1);

    assertThat(solve(program, Status.DUAL_INFEASIBLE).face()).isPresent();
  }

  @Test
  void aStatedFaceMustBeProvedAndKept() {
    ConicProgram program = climbed(Declared.MULTIPLIERS);
    ProgramSolution solution = solve(program, Status.SOLVED);
    Unknowns bare = Unknowns.of(solution.x(), solution.multipliers());
    double[] strayed = solution.multipliers();
    strayed[0] = 1e-30;

    assertThat(verify(program, bare).holds()).isFalse();
    assertThat(
            verify(
                    program,
                    Unknowns.of(solution.x(), strayed).onFace(solution.face().orElseThrow()))
                .worst()
                .part())
        .isEqualTo(Part.FACE);
    for (double[] second :
        new double[][] {{0, -1, 0, 0, 0, 0}, {0, 0, 1, 0, 0, 0}, {0, 0, 0, 0, 0, 1}}) {
      double[][] steps = new double[6][2];
      Arrays.setAll(steps, k -> new double[] {k == 0 ? 1 : 0, second[k]});
      Verification found = verify(program, bare.onFace(Matrix.dense(steps)));

      assertThat(found.worst().part()).isEqualTo(Part.FACE);
      assertThat(found.worst().index()).hasValue(1);
    }
  }

  /** The matrix with 1 on its diagonal and r elsewhere is definite from r = −1/2 to 1. */
  @ParameterizedTest
  @CsvSource({"0.9, true", "0.3, true", "-0.6, false", "-0.5, false", "1, false"})
  void aStepMustBeDefiniteAndNeedNotBeDiagonal(double r, boolean reduces) {
    Inequality inequality = new Inequality(Cone.psd(4)).term(1, 3, 3, 1).constant(3, 3, -1);
    for (int i = 0; i < 3; i++) {
      inequality.constant(i, i, 1);
      for (int j = 0; j <= i; j++) {
        inequality.term(0, i, j, i == j ? -1 : -r);
      }
    }
    ProgramSolution solution = Solver.create().solve(inequality.minimize(Declared.UNKNOWNS, 0, 1));

    assertThat(solution.objective().orElseThrow()).isCloseTo(1, within(1e-6));
    assertThat(solution.notes().stream().anyMatch(note -> note.contains("without 3")))
        .isEqualTo(reduces);
  }

  /** The maximum cut of an even cycle, with further vertices whose diagonal entry must be zero. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLowRankMethodKeepsItsFactor(boolean sparse) {
    int[] next = IntStream.range(0, 12).map(k -> (k + 1) % 12).toArray();
    int[] rows = IntStream.concat(IntStream.range(0, 12), IntStream.of(12, 13)).toArray();
    int[] columns = IntStream.concat(IntStream.of(next), IntStream.of(0, 12)).toArray();
    Inequality cut = new Inequality(sparse ? Cone.sparsePsd(14, rows, columns) : Cone.psd(14));
    for (int k = 0; k < 14; k++) {
      cut.term(k, k, k, 1).constant(rows[k], columns[k], 1);
    }
    double[] costs = IntStream.range(0, 14).mapToDouble(k -> k < 12 ? 1 : 0).toArray();
    ProgramSolution solution =
        solve(cut.minimize(Declared.MULTIPLIERS, costs), Algorithm.LOW_RANK, Status.SOLVED);

    assertThat(solution.objective().orElseThrow()).isCloseTo(24, within(1e-5));
    assertThat(solution.factor(0).orElseThrow()[0]).hasSize(14).endsWith(0, 0);
  }

  /** Two million entries, which splitting takes as a chain, beside X₁₁ = 0 and X₁₂ = 1. */
  @Test
  void aLargeFactoredMatrixIsSievedAsItStands() {
    int n = 110;
    double[][] factor = new double[n][n];
    Random random = new Random(1);
    Arrays.setAll(factor, i -> random.doubles(n).toArray());
    Triplets argument = new Triplets(0);
    Triplets outer = new Triplets(0);
    cornered(Cone.psd(2), 0).matrix().forEachEntry(outer::add);
    for (int k = 0; k < n * n; k++) {
      argument.add(k, 3 + k, 1);
      outer.add(5 + k, 3 + n * n + k, 1);
    }
    Matrix a =
        Matrix.factored(
            new Matrix(outer.compress(5 + n * n, 3 + 2 * n * n)),
            List.of(
                new Matrix.Product(
                    Matrix.dense(factor), new Matrix(argument.compress(n * n, 3 + n * n)))));
    double[] offset = new double[a.rows()];
    offset[1] = -1;
    ConicProgram program =
        ConicProgram.builder()
            .minimize(new double[a.columns()])
            .cones(Cone.zero(2), Cone.psd(2), Cone.nonnegative(n * n))
            .matrix(a)
            .offset(offset)
            .build();

    assertThat(solve(program, Status.INFEASIBLE).algorithm()).isEqualTo(Algorithm.SPLITTING);
  }

  /**
   * The least t with tI − D ⪰ 0 for a diagonal D, with a ladder below it that nothing can climb, in
   * any order and in uneven units. Its value on the face is D's largest entry.
   */
  @Property(seed = "19", tries = 60)
  void aPlantedFaceIsFoundInAnyOrderAndUnits(@ForAll long seed) {
    Random random = new Random(seed);
    int depth = 1 + random.nextInt(5);
    int order = depth + 1 + random.nextInt(4);
    List<Integer> index = new ArrayList<>(IntStream.range(0, order).boxed().toList());
    List<Integer> column = new ArrayList<>(IntStream.rangeClosed(0, depth).boxed().toList());
    Collections.shuffle(index, random);
    Collections.shuffle(column, random);
    Inequality inequality = new Inequality(Cone.psd(order));
    for (int k = 0; k < depth; k++) {
      double unit = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextInt(7) - 3);
      inequality.term(column.get(k), index.get(k), index.get(k), unit);
      inequality.constant(index.get(k), index.get(depth), random.nextGaussian());
      if (k > 0) {
        inequality.term(column.get(k), index.get(k - 1), index.get(order - 1), unit);
      }
    }
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = depth; k < order; k++) {
      double entry = random.nextGaussian();
      largest = Math.max(largest, entry);
      inequality
          .term(column.get(depth), index.get(k), index.get(k), 1)
          .constant(index.get(k), index.get(k), -entry);
    }
    double[] costs = new double[depth + 1];
    costs[column.get(depth)] = 1;

    assertThat(
            solve(inequality.minimize(Declared.MULTIPLIERS, costs), Status.SOLVED)
                .objective()
                .orElseThrow())
        .isCloseTo(largest, within(1e-5));
    ProgramSolution strict = Solver.create().solve(inequality.minimize(Declared.UNKNOWNS, costs));
    assertThat(strict.face()).isEmpty();
    if (strict.status() == Status.SOLVED) {
      assertThat(strict.objective().orElseThrow()).isCloseTo(largest, within(1e-5));
      assertThat(
              JordanAlgebra.of(List.of(Cone.psd(order))).decompose(strict.slack()).eigenvalues()[0])
          .isGreaterThan(-1e-5);
    }
  }

  @Test
  void aCompletedAnswerHasNoFace() {
    ConicProgram program =
        new Inequality(Cone.psd(3))
            .term(0, 0, 0, 1)
            .constant(1, 0, 5)
            .constant(1, 1, 1)
            .term(1, 2, 2, 1)
            .constant(2, 2, -2)
            .minimize(Declared.MULTIPLIERS, 0, 1);
    ProgramSolution solution = solve(program, Status.SOLVED);

    assertThat(solution.face()).isEmpty();
    assertThat(solution.x()[0]).isBetween(25.0, 100.0);
    assertThat(solution.x()[1]).isCloseTo(2, within(1e-6));
  }

  @Test
  void aFaceOfTheOrthantAloneIsLeftToTheLinearPresolve() {
    ConicProgram program =
        ConicProgram.builder()
            .minimize(0, 1)
            .cones(Cone.nonnegative(1), Cone.psd(2))
            .matrix(Matrix.dense(new double[][] {{1, 0}, {0, 1}, {0, 0}, {0, 1}}))
            .offset(-1, 0, 1, 0)
            .build();
    ProgramSolution solution = Solver.create().solve(program);

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.notes()).isEmpty();
  }

  @Test
  void aPreparedSolverFollowsAFaceThatComesAndGoes() {
    try (PreparedSolver<ConicProgram, ProgramSolution> solver =
        Solver.create().prepare(cornered(Cone.psd(2), 1))) {
      for (double corner : new double[] {1, 0, 0.5, 0}) {
        assertThat(solver.solve(cornered(Cone.psd(2), corner)).status())
            .isEqualTo(corner > 0 ? Status.SOLVED : Status.INFEASIBLE);
      }
    }
  }

  @Test
  void aLimitCoversTheFaceAndTheWholeTogether() {
    ProgramSolution solution =
        Solver.create(Settings.defaults().withMaxIterations(3)).solve(climbed(Declared.UNKNOWNS));

    assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(solution.iterations()).isEqualTo(3);
  }
}
