package org.mslcp.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A call that the team shares must give what plain loops give. */
class BlasTest {
  private static Panel random(NativeSession session, int rows, int columns, Random random) {
    Panel padded = session.memory().allocate((rows + 3L) * columns).panel(0, rows + 3, columns);
    for (long k = 0; k < padded.array().length(); k++) {
      padded.array().set(k, random.nextGaussian());
    }
    return padded.part(2, 0, rows, columns);
  }

  private static double entry(Panel a, Op op, int i, int j) {
    return op == Op.PLAIN ? a.get(i, j) : a.get(j, i);
  }

  @Property(seed = "1", tries = 12)
  void productsMatchPlainLoops(@ForAll long seed, @ForAll Op opA, @ForAll Op opB) {
    Random random = new Random(seed);
    int m = 1 + random.nextInt(260);
    int n = 1 + random.nextInt(260);
    NativeSession.with(
        2,
        session -> {
          Panel a =
              opA == Op.PLAIN ? random(session, m, 90, random) : random(session, 90, m, random);
          Panel b =
              opB == Op.PLAIN ? random(session, 90, n, random) : random(session, n, 90, random);
          Panel product = random(session, m, n, random);
          Panel gram = random(session, m, m, random);
          Blas.multiply(2, a, opA, b, opB, 0, product);
          Blas.gram(1, a, opA, 0, gram);
          double worst = 0;
          for (int i = 0; i < m; i++) {
            int j = random.nextInt(n);
            int lower = random.nextInt(i + 1);
            double first = product.get(i, j);
            double second = gram.get(i, lower);
            for (int k = 0; k < 90; k++) {
              first -= 2 * entry(a, opA, i, k) * entry(b, opB, k, j);
              second -= entry(a, opA, i, k) * entry(a, opA, lower, k);
            }
            worst = Math.max(worst, Math.abs(first) + Math.abs(second));
          }
          return assertThat(worst).isLessThan(1e-11);
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 33, 250, 531})
  void inverseFromCholeskyUndoesTheMatrix(int order) {
    Random random = new Random(order);
    NativeSession.with(
        2,
        session -> {
          Panel root = random(session, order, 2 * order, random);
          Panel a = random(session, order, order, random);
          Panel whole = random(session, order, order, random);
          Panel product = random(session, order, order, random);
          Blas.gram(1, root, Op.PLAIN, 0, a);
          Blas.multiply(1, root, Op.PLAIN, root, Op.TRANSPOSED, 0, whole);
          assertThat(Lapack.cholesky(a)).isEqualTo(order);
          Lapack.invertFromCholesky(a);
          Blas.multiplySymmetric(1, Side.RIGHT, a, whole, 0, product);
          double worst = 0;
          for (int k = 0; k < order * order; k++) {
            worst =
                Math.max(
                    worst,
                    Math.abs(product.get(k % order, k / order) - (k % (order + 1) == 0 ? 1 : 0)));
          }
          whole.set(order - 1, order - 1, -1);
          assertThat(Lapack.cholesky(whole)).isEqualTo(order - 1);
          return assertThat(worst).isLessThan(1e-10);
        });
  }
}
