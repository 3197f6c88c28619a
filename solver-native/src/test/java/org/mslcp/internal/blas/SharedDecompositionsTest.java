package org.mslcp.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The eigen-decomposition and LU, at orders from which the team shares them. */
class SharedDecompositionsTest {
  private interface Entries {
    double at(int row, int column, Random random);
  }

  enum Kind {
    RANDOM((i, j, random) -> random.nextGaussian()),
    ZERO((i, j, random) -> 0),
    DIAGONAL((i, j, random) -> i == j ? i % 7 : 0),
    RANK_ONE((i, j, random) -> 1),
    NEAR_IDENTITY((i, j, random) -> (i == j ? 1 : 0) + 1e-13 * random.nextGaussian()),
    CLUSTERS((i, j, random) -> (i == j ? i % 3 - 1 : 0) + 1e-6 * random.nextGaussian()),
    GRADED((i, j, random) -> Math.pow(0.9, i + j) * random.nextGaussian()),
    LAPLACIAN((i, j, random) -> i == j ? 2 : i == j + 1 ? -1 : 0),
    GLUED_WILKINSON(
        (i, j, random) -> i == j ? Math.abs(i % 21 - 10) : i > j + 1 ? 0 : i % 21 == 0 ? 1e-8 : 1),
    HUGE((i, j, random) -> 1e200 * random.nextGaussian()),
    TINY((i, j, random) -> 1e-200 * random.nextGaussian());

    @SuppressWarnings("ImmutableEnumChecker") // these functions have no state
    private final Entries entries;

    Kind(Entries entries) {
      this.entries = entries;
    }
  }

  static Stream<Arguments> matrices() {
    return Arrays.stream(Kind.values())
        .flatMap(
            kind ->
                Stream.of(
                    Arguments.of(kind, 201, 1),
                    Arguments.of(kind, 337, 2),
                    Arguments.of(kind, 530, 7)));
  }

  private static void inSession(int threads, Consumer<NativeMemory> work) {
    try (NativeSession session = NativeSession.withTeamOf(threads)) {
      session.run(() -> work.accept(session.memory()));
    }
  }

  private static Panel matrix(int rows, int columns, NativeMemory memory) {
    return memory.allocate((long) rows * columns).panel(0, rows, columns);
  }

  /** The upper triangle, which must not be read, is not a number. */
  private static Panel lower(Kind kind, int order, NativeMemory memory) {
    Panel a = matrix(order, order, memory);
    Random random = new Random(order);
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < order; i++) {
        a.set(i, j, i < j ? Double.NaN : kind.entries.at(i, j, random));
      }
    }
    return a;
  }

  private static double[] entries(Panel a) {
    double[] entries = new double[a.rows() * a.columns()];
    a.array().read(0, entries, 0, entries.length);
    return entries;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  private static void assertDecomposes(
      Panel a, double[] values, Panel q, double error, NativeMemory memory) {
    int order = a.rows();
    Panel residual = matrix(order, order, memory);
    Panel gram = matrix(order, order, memory);
    Blas.multiplySymmetric(1, Side.LEFT, a, q, 0, residual);
    Blas.multiply(1, q, Op.TRANSPOSED, q, Op.PLAIN, 0, gram);
    for (int k = 0; k < order; k++) {
      Blas.addScaled(-values[k], q.column(k), residual.column(k));
      gram.set(k, k, gram.get(k, k) - 1);
    }
    assertThat(values).isSorted();
    assertThat(largest(entries(residual))).isLessThanOrEqualTo(error * largest(values));
    assertThat(largest(entries(gram))).isLessThan(error);
  }

  @ParameterizedTest
  @MethodSource("matrices")
  void vectorsAreOrthonormalAndLeaveOnlyRounding(Kind kind, int order, int threads) {
    inSession(
        threads,
        memory -> {
          Panel q = lower(kind, order, memory);
          Panel values = matrix(order, 1, memory);
          assertThat(Lapack.eigen(q, true, values, memory.allocate(Lapack.eigenWorkspace(q, true))))
              .isTrue();
          double[] found = entries(values);
          assertDecomposes(lower(kind, order, memory), found, q, 1e-13, memory);

          Panel a = lower(kind, order, memory);
          assertThat(
                  Lapack.eigen(a, false, values, memory.allocate(Lapack.eigenWorkspace(a, false))))
              .isTrue();
          assertThat(entries(values)).containsExactly(found, within(1e-13 * largest(found)));
        });
  }

  @ParameterizedTest
  @CsvSource({
    "RANDOM, 1, 2",
    "RANDOM, 2, 1",
    "RANDOM, 66, 2",
    "RANDOM, 470, 2",
    "RANK_ONE, 300, 3",
    "CLUSTERS, 300, 4",
    "GRADED, 300, 2",
    "GLUED_WILKINSON, 300, 4",
    "LAPLACIAN, 300, 2"
  })
  void singlePrecisionHasItsOwnRounding(Kind kind, int order, int threads) {
    inSession(
        threads,
        memory -> {
          Panel a = lower(kind, order, memory);
          int columns = 2 * order + 3;
          SinglePanel all =
              new SinglePanel(memory.allocate((long) order * columns), 0, order, columns);
          SinglePanel reflectors = all.columnRange(0, order);
          SinglePanel vectors = all.columnRange(order, order);
          SinglePanel bands = all.columnRange(2 * order, 3);
          NativeArray work = memory.allocate(SingleBlas.workspace(order));
          SingleBlas.round(a, reflectors);

          assertThat(SingleBlas.decompose(reflectors, bands, vectors, work)).isTrue();
          SingleBlas.reflect(reflectors, bands, vectors.columnRange(0, 1), work);
          SingleBlas.reflect(reflectors, bands, vectors.columnRange(1, order - 1), work);

          FloatBuffer found = vectors.entries();
          Panel q = matrix(order, order, memory);
          IntStream.range(0, order * order).forEach(k -> q.array().set(k, found.get(k)));
          double[] values = IntStream.range(0, order).mapToDouble(bands.entries()::get).toArray();
          assertDecomposes(a, values, q, 2e-5, memory);
        });
  }

  @ParameterizedTest
  @CsvSource({"200, 2", "257, 3", "700, 16"})
  void luSolvesBothWaysAndFindsAZeroPivot(int order, int threads) {
    inSession(
        threads,
        memory -> {
          double[] entries = new Random(order).doubles((long) order * order, -1, 1).toArray();
          Panel a = matrix(order, order, memory);
          Panel factors = matrix(order, order, memory);
          Panel pivots = matrix(order, 1, memory);
          a.array().write(0, entries, 0, entries.length);
          factors.array().write(0, entries, 0, entries.length);
          assertThat(Lapack.lu(factors, pivots)).isTrue();

          for (Op op : Op.values()) {
            Panel b = matrix(order, 1, memory);
            Blas.multiply(1, a, op, a.column(0), Op.PLAIN, 0, b);
            Lapack.solveLu(factors, pivots, op, b);
            assertThat(entries(b)).containsExactly(Arrays.copyOf(entries, order), within(1e-9));
          }
          a.array().clear(a.index(0, order - 70), order);
          assertThat(Lapack.lu(a, pivots)).isFalse();
        });
  }
}
