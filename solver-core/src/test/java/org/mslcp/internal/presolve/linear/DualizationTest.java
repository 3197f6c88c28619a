package org.mslcp.internal.presolve.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mslcp.internal.presolve.linear.Programs.model;
import static org.mslcp.internal.presolve.linear.Programs.vector;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mslcp.Cone;
import org.mslcp.Status;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;

class DualizationTest {
  private static final Block MATRIX = new Block(Cone.Kind.PSD, 2);

  /** The least eigenvalue of a matrix, in standard primal form. */
  private static final ConicModel EIGENVALUE =
      model(
          List.of(MATRIX, new Block(Cone.Kind.ZERO, 1)),
          vector(1, 2, 3),
          vector(1, 0, 0, 0),
          vector(0, 1, 0, 0),
          vector(0, 0, 1, 0),
          vector(1, 0, 1, -1));

  @ParameterizedTest
  @CsvSource({"SOLVED,SOLVED", "INFEASIBLE,DUAL_INFEASIBLE", "DUAL_INFEASIBLE,INFEASIBLE"})
  void restoresAnswersAloneAndBeforePresolve(Status primal, Status dual) {
    int answers = 0;
    for (int seed = 0; seed < 60; seed++) {
      ConicModel model = new ReducibleProgram(seed, true).model(primal);
      ProgramReduction reduction = Dualization.ifBetter(model);
      if (reduction instanceof Dualization) {
        answers += Programs.assertRestores(model, reduction) == dual ? 1 : 0;
      }
      Programs.assertRestores(model, ProgramPresolve.of(model));
    }
    assertThat(answers).isGreaterThanOrEqualTo(10);
  }

  @Test
  void makesAMatrixInequalityOfAMatrixVariable() {
    ConicModel dual = Dualization.ifBetter(EIGENVALUE).reduced();
    assertThat(dual.rows()).isEqualTo(3);
    assertThat(dual.offset()).containsExactly(1, 2, 3, -1);
    assertUnchanged(dual);
  }

  @Test
  void leavesQuadraticAndLinearProgramsAlone() {
    assertUnchanged(
        new ConicModel(
            EIGENVALUE.blocks(),
            EIGENVALUE.a(),
            EIGENVALUE.a().rowRange(0, 3),
            EIGENVALUE.offset()));
    assertUnchanged(model(List.of(new Block(Cone.Kind.NONNEGATIVE, 1)), vector(1), vector(1, 0)));
  }

  @Test
  void leavesAConeWhoseCoordinatesEquationsDefine() {
    assertUnchanged(
        model(
            List.of(new Block(Cone.Kind.SECOND_ORDER, 2), new Block(Cone.Kind.ZERO, 2)),
            vector(0, 0, 1),
            vector(1, 0, 0, 0),
            vector(0, 1, 0, 0),
            vector(-1, 0, 2, 1),
            vector(0, -1, 1, 3)));
  }

  @Test
  void dualizesAConeThatDoubletonsPutOnVariables() {
    int size = 8;
    double[] cost = new double[2 * size];
    double[][] rows = new double[2 * size + 2][2 * size + 1];
    for (int k = 0; k < size; k++) {
      rows[k][k] = 1;
      rows[size + k][k] = -1;
      rows[size + k][size + k] = 1;
      rows[2 * size][size + k] = 1;
      rows[2 * size + 1][size + k] = k + 1;
    }
    cost[size] = 1;
    rows[2 * size][2 * size] = -1;
    List<Block> blocks =
        List.of(new Block(Cone.Kind.SECOND_ORDER, size), new Block(Cone.Kind.ZERO, size + 2));
    ConicModel model = model(blocks, cost, rows);
    assertUnchanged(model);
    ProgramReduction reduction = ProgramPresolve.of(model);
    assertThat(reduction.reduced().unknowns()).isEqualTo(2);
    assertThat(Programs.assertRestores(model, reduction)).isEqualTo(Status.SOLVED);
  }

  private static void assertUnchanged(ConicModel model) {
    assertThat(Dualization.ifBetter(model).reduced()).isSameAs(model);
  }
}
