package org.mslcp.internal.presolve.chordal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mslcp.Cone;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;

class ComponentsTest {
  @Test
  void splitsIntoMatricesAndScalarsAndDropsWhatNothingTouches() {
    PackedTriangle packing = new PackedTriangle(4);
    Triplets a = new Triplets(3);
    a.add(packing.position(3, 0), 0, 5);
    a.add(packing.position(2, 1), 0, 0);
    double[] offset = new double[11];
    offset[packing.start(1)] = 6;
    offset[packing.start(3)] = 7;
    offset[10] = 8;
    List<Block> blocks = List.of(new Block(Cone.Kind.PSD, 4));
    Components components =
        new Components(new ConicModel(blocks, a.compress(10, 1), SparseMatrix.zero(1, 1), offset));

    ConicModel reduced = components.reduced();
    assertThat(reduced.blocks())
        .containsExactly(new Block(Cone.Kind.PSD, 2), new Block(Cone.Kind.NONNEGATIVE, 1));
    assertThat(reduced.offset()).containsExactly(0, 0, 7, 6, 8);
    assertThat(reduced.a().get(1, 0)).isEqualTo(5);
    assertThat(components.restore(new double[] {1, 2, 3, 4, 5}, 1))
        .containsExactly(1, 0, 0, 2, 4, 0, 0, 0, 0, 3, 5);
  }

  @Test
  void aConnectedBlockIsKept() {
    Random random = new Random(1);
    ConicModel model = Fixtures.cut(Fixtures.pattern(20, 3, 1, random), 1, 0, 50, random);
    assertThat(new Components(model).reduced()).isSameAs(model);
  }

  @Property(seed = "1", tries = 10)
  void restoredSolutionsSolveTheGivenProgram(@ForAll long seed) {
    Random random = new Random(seed);
    ConicModel model = Fixtures.cut(Fixtures.pattern(25, 6, 0.3, random), 1, 0, 50, random);
    Components components = new Components(model);
    assertThat(components.reduced().rows()).isLessThan(model.rows());

    double[] u = components.restore(Fixtures.unknowns(Fixtures.solve(components.reduced())), 1);

    double error = NativeSession.with(1, session -> Fixtures.checker(model, session).error(u, 1));
    assertThat(error).isLessThan(1e-6);
  }
}
