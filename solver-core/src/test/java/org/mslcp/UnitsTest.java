package org.mslcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.ConeUnits;

/** A change of units changes neither the status nor the answer. */
class UnitsTest {
  private static final List<Cone> CONES =
      List.of(
          Cone.nonnegative(4),
          Cone.secondOrder(3),
          Cone.rotatedSecondOrder(4),
          Cone.psd(3),
          Cone.hermitian(2));

  enum Change {
    ROWS,
    COLUMNS,
    OBJECTIVE,
    CONSTANTS,
    WITHIN_CONES
  }

  @Provide
  Arbitrary<Status> proofs() {
    return Arbitraries.of(Status.SOLVED, Status.INFEASIBLE, Status.DUAL_INFEASIBLE);
  }

  private static double factor(int decades, Random random) {
    return Math.pow(10, random.nextDouble(-decades, decades));
  }

  private static double[] rowFactors(List<Cone> cones, int size, Change change, Random random) {
    ConeUnits units = new ConeUnits(Cone.blocks(cones), size);
    double[] axes = new double[units.axes()];
    Arrays.setAll(
        axes, k -> change == Change.ROWS || change == Change.WITHIN_CONES ? factor(2, random) : 1);
    for (int k = 0; k < size && change == Change.ROWS; k++) {
      axes[units.first(k)] = axes[units.second(k)];
    }
    return units.spread(axes);
  }

  @Property(seed = "21", tries = 150)
  void ofAProgram(@ForAll long seed, @ForAll Change change, @ForAll("proofs") Status wanted) {
    Random random = new Random(seed);
    ConicProgram program = program(wanted, random);
    int unknowns = program.matrix().columns();
    double[] rows = rowFactors(program.cones(), program.matrix().rows(), change, random);
    double[] columns = new double[unknowns];
    Arrays.setAll(columns, k -> change == Change.COLUMNS ? factor(4, random) : 1);
    double cost = change == Change.OBJECTIVE ? factor(5, random) : 1;
    double constants = change == Change.CONSTANTS ? factor(5, random) : 1;
    double[] b = program.offset().multiply(new double[] {1});
    double[] c = program.linear();
    Arrays.setAll(b, k -> b[k] * rows[k] * constants);
    Arrays.setAll(c, k -> c[k] * columns[k] * cost);
    ProgramSolution plain = Solver.create().solve(program);
    ProgramSolution scaled =
        Solver.create()
            .solve(
                ConicProgram.builder()
                    .minimize(c)
                    .quadratic(
                        new Matrix(
                            program
                                .quadratic()
                                .entries()
                                .filled(
                                    (i, j) ->
                                        program.quadratic().get(i, j)
                                            * (columns[i] * columns[j])
                                            * cost
                                            / constants)))
                    .cones(program.cones())
                    .matrix(
                        new Matrix(
                            program
                                .matrix()
                                .entries()
                                .scaled(Vectors.join(rows, columns), 0, rows.length)))
                    .offset(b)
                    .build());

    assertThat(List.of(plain.status(), scaled.status()))
        .as("%s", scaled.attempts())
        .containsOnly(wanted);
    if (wanted == Status.SOLVED) {
      double[] x = scaled.x();
      Arrays.setAll(x, k -> x[k] * columns[k] / constants);
      assertThat(x).containsExactly(plain.x(), within(5e-3));
    }
  }

  /** A strictly convex program, or one made infeasible or unbounded by a further row or column. */
  private static ConicProgram program(Status wanted, Random random) {
    boolean unbounded = wanted == Status.DUAL_INFEASIBLE;
    ConicProgram base = Problems.program(CONES, 0, 6, 0.7, unbounded ? 0 : 12, random).program();
    if (!unbounded && wanted != Status.INFEASIBLE) {
      return base;
    }
    double[] inside = Problems.interior(JordanAlgebra.of(CONES), random);
    double[] b = base.offset().multiply(new double[] {1});
    double[][] rows = new double[inside.length + 1][8];
    for (int i = 0; i < inside.length; i++) {
      for (int j = 0; j < 6; j++) {
        rows[i][j] = base.matrix().get(i, j);
      }
      rows[i][6] = unbounded ? inside[i] : 0;
      rows[i][7] = b[i];
      Vectors.addScaled(unbounded ? 0 : -inside[i], rows[i], rows[inside.length]);
    }
    rows[inside.length][7] += unbounded ? 1 : -1;
    List<Cone> cones = new ArrayList<>(CONES);
    cones.add(Cone.nonnegative(1));
    return Problems.linearProgram(
        Problems.concat(base.linear(), new double[] {unbounded ? -1 : 0}), cones, rows);
  }

  @Property(seed = "22", tries = 60)
  void ofAComplementarityProblem(@ForAll long seed, @ForAll Change change) {
    Random random = new Random(seed);
    double[][] pair = Problems.complementary(JordanAlgebra.of(CONES), random);
    int size = pair[0].length + 2;
    double[] solution = Arrays.copyOf(pair[0], size);
    ComplementarityProblem plain =
        Problems.through(CONES, Problems.monotone(size, 3 * size, 0.3, random), solution, pair[1])
            .build();
    double[] units =
        rowFactors(CONES, size, change == Change.COLUMNS ? Change.ROWS : change, random);
    double rows = change == Change.OBJECTIVE ? factor(9, random) : 1;
    double constants = change == Change.CONSTANTS ? factor(9, random) : 1;
    double[] q = plain.offset();
    Arrays.setAll(q, k -> q[k] * units[k] * rows * constants);
    ComplementaritySolution scaled =
        Solver.create()
            .solve(
                ComplementarityProblem.builder()
                    .cones(CONES)
                    .free(2)
                    .matrix(new Matrix(plain.matrix().entries().scaled(units, 0, 0).times(rows)))
                    .offset(q)
                    .build());
    double[] u = Problems.concat(scaled.x(), scaled.y());
    Arrays.setAll(u, k -> u[k] * units[k] / constants);

    assertThat(scaled.status()).as("%s", scaled.attempts()).isEqualTo(Status.SOLVED);
    assertThat(u).containsExactly(solution, within(5e-3));
  }
}
