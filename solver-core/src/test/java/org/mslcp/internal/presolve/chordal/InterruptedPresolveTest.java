package org.mslcp.internal.presolve.chordal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mslcp.Cone;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.presolve.Equilibration;
import org.mslcp.internal.presolve.SparseProgram;
import org.mslcp.internal.presolve.facial.ConfinedSide;
import org.mslcp.internal.presolve.facial.FacialReduction;
import org.mslcp.internal.presolve.linear.LinearPresolve;

class InterruptedPresolveTest {
  private static ConicModel orthant(int size) {
    return new ConicModel(
        List.of(new Block(Cone.Kind.NONNEGATIVE, size)),
        SparseMatrix.identity(size),
        SparseMatrix.zero(size, size),
        new double[2 * size]);
  }

  static Stream<Named<BiConsumer<ConicModel, NativeSession>>> steps() {
    return Stream.of(
        Named.of("linear presolve", (model, session) -> LinearPresolve.of(orthant(200))),
        Named.of(
            "sieves",
            (model, session) ->
                FacialReduction.sieve(SparseProgram.of(model), ConfinedSide.SLACK, session)),
        Named.of(
            "chordal decomposition",
            (model, session) -> new ChordalDecomposition(model, session.memory())),
        Named.of("equilibration", (model, session) -> new Equilibration(model)));
  }

  @ParameterizedTest
  @MethodSource("steps")
  void everyStepCanBeAbandoned(BiConsumer<ConicModel, NativeSession> step) {
    Random random = new Random(1);
    ConicModel model = Fixtures.cut(Fixtures.pattern(200, 5, 1, random), 1, 0, 50, random);
    boolean finished =
        NativeSession.with(
            1, session -> session.untilInterrupted(() -> true, () -> step.accept(model, session)));
    assertThat(finished).isFalse();
  }
}
