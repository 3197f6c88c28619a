package org.mslcp.internal.presolve.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mslcp.internal.presolve.linear.Programs.model;
import static org.mslcp.internal.presolve.linear.Programs.vector;

import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mslcp.Cone;
import org.mslcp.Status;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;

class LinearPresolveTest {
  private static final Block EQUATION = new Block(Cone.Kind.ZERO, 1);
  private static final List<Status> ANSWERS =
      List.of(Status.SOLVED, Status.INFEASIBLE, Status.DUAL_INFEASIBLE);

  private static Block inequalities(int count) {
    return new Block(Cone.Kind.NONNEGATIVE, count);
  }

  @Property(tries = 150, seed = "1")
  void keepsThePlantedOptimum(@ForAll long seed) {
    ReducibleProgram program = new ReducibleProgram(seed, false);
    ProgramReduction reduction = LinearPresolve.of(program.model(Status.SOLVED));
    double objective = Programs.solve(reduction.reduced()).objective().orElseThrow();
    assertThat(reduction.objective(objective)).isCloseTo(program.optimum(), within(1e-4));
  }

  @Property(tries = 300, seed = "2")
  void answersAsTheOriginalDoes(@ForAll long seed) {
    ConicModel model = new ReducibleProgram(seed, false).model(ANSWERS.get(Math.floorMod(seed, 3)));
    Status with = Programs.assertRestores(model, LinearPresolve.of(model));
    Status without = Programs.solve(model).status();
    Assume.that(ANSWERS.contains(with) && ANSWERS.contains(without));
    assertThat(with).isEqualTo(without);
  }

  @Test
  void returnsAnIrreducibleModelItself() {
    ConicModel model =
        model(
            List.of(inequalities(3)),
            vector(1, 1),
            vector(1, 2, -1),
            vector(3, 1, -1),
            vector(-1, -1, 9));
    assertThat(LinearPresolve.of(model).reduced()).isSameAs(model);
  }

  @Test
  void solvesWhatReducesToNothing() {
    ConicModel model =
        model(
            List.of(EQUATION, inequalities(2)),
            vector(1, 3),
            vector(1, 1, -2),
            vector(1, 0, 0),
            vector(0, 2, 0));
    ProgramReduction reduction = LinearPresolve.of(model);
    assertThat(reduction.reduced().size()).isZero();
    assertThat(reduction.objective(0)).isEqualTo(2);
    assertThat(reduction.restore(new double[0], 1))
        .containsExactly(vector(1, 0, 1, 2, 0), within(0.0));
  }

  @Test
  void leavesTheRowThatShowsInfeasibility() {
    ConicModel model = model(List.of(inequalities(2)), vector(1), vector(1, -2), vector(-1, 1));
    ProgramReduction reduction = LinearPresolve.of(model);
    assertThat(reduction.reduced().offset()).containsExactly(-1);
    assertThat(reduction.restore(vector(1), 0)).containsExactly(vector(1, 1, 0), within(0.0));
  }

  @Test
  void leavesTheColumnThatShowsUnboundedness() {
    ConicModel model = model(List.of(inequalities(1)), vector(-1), vector(1, 0));
    assertThat(LinearPresolve.of(model).reduced()).isSameAs(model);
  }

  @Test
  void addsNoHugeBoundToOtherData() {
    ConicModel model =
        model(
            List.of(inequalities(5)),
            vector(0, 0),
            vector(1, 0, 1e19),
            vector(-1, 0, 1e19),
            vector(0, 1, 1e19),
            vector(1, 1, -0.25),
            vector(-1, -1, 0.75));
    ProgramReduction reduction = LinearPresolve.of(model);
    assertThat(reduction.reduced().offset()).contains(-0.25, 0.75);
  }

  @Test
  void movesADefiningEquationIntoItsCone() {
    ConicModel model =
        model(
            List.of(new Block(Cone.Kind.SECOND_ORDER, 2), EQUATION),
            vector(1, 0, 0, 0),
            vector(1, 0, 1, 1, 0),
            vector(0, 1, 0, 0, 0),
            vector(0, -1, 2, 3, 5));
    ConicModel reduced = LinearPresolve.of(model).reduced();
    assertThat(reduced.blocks()).containsExactly(new Block(Cone.Kind.SECOND_ORDER, 2));
    assertThat(reduced.unknowns()).isEqualTo(3);
    assertThat(reduced.offset()[1]).isEqualTo(5);
  }
}
