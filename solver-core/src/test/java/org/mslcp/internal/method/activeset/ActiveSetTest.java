package org.mslcp.internal.method.activeset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.GeneralModel;

class ActiveSetTest {
  /** Two half-lines and a free unknown, under a tridiagonal matrix with −1 beside this diagonal. */
  private static AffineModel model(double diagonal, double... offset) {
    Triplets entries = new Triplets(0);
    for (int k = 0; k < 3; k++) {
      entries.add(k, k, diagonal);
      if (k > 0) {
        entries.add(k, k - 1, -1);
        entries.add(k - 1, k, -1);
      }
    }
    return new GeneralModel(
        List.of(new Block(Cone.Kind.NONNEGATIVE, 2), new Block(Cone.Kind.ZERO, 1)),
        entries.compress(3, 3),
        offset);
  }

  @Test
  void aWrongGuessIsExchangedAndAFreeUnknownStaysNegative() {
    ActiveSet method = ActiveSet.of(model(2, -2, 5, 4)).orElseThrow();
    method.guess(new double[] {0, 1, 0});

    assertThat(method.solve()).isTrue();
    assertThat(method.point()).containsExactly(new double[] {1, 0, -2}, within(1e-14));
    assertThat(method.point()[1]).isZero();
  }

  @Test
  void itGoesOnFromTheLastBasisWithOtherData() {
    ActiveSet method = ActiveSet.of(model(2, -2, 5, 4)).orElseThrow();
    method.guess(new double[] {1, 0, -2});
    method.solve();
    method.adopt(model(4, 3, -7, -2), true);

    assertThat(method.solve()).isTrue();
    assertThat(method.point()).containsExactly(new double[] {0, 2, 1}, within(1e-14));
  }

  @Test
  void exchangesThatCycleEndWithoutAnAnswer() {
    ActiveSet method = ActiveSet.of(model(-2, -1, -1, 0)).orElseThrow();
    method.guess(new double[3]);

    assertThat(method.solve()).isFalse();
  }
}
