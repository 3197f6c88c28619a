package org.mslcp.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.ordering.Graph;
import org.mslcp.internal.ordering.Patterns;

class SymbolicTest {
  private static Symbolic analyse(SparseMatrix pattern, int leading) {
    return analyse(pattern, pattern.rows(), leading);
  }

  private static Symbolic analyse(SparseMatrix pattern, int size, int leading) {
    return NativeSession.with(
        2, session -> Symbolic.analyse(pattern, size, leading, session.team()));
  }

  @Property(seed = "1")
  void reportsTheFillOfItsPermutation(@ForAll @IntRange(max = 500) int size, @ForAll long seed) {
    SparseMatrix pattern = Patterns.random(size, new Random(seed));
    Symbolic symbolic = analyse(pattern, 0);
    int[] counts =
        Arrays.stream(Patterns.fill(pattern, symbolic.permutation()))
            .mapToInt(rows -> rows.cardinality() + 1)
            .toArray();
    assertThat(symbolic.factorEntries()).isEqualTo(IntStream.of(counts).sum());
    assertThat(symbolic.flops()).isEqualTo(IntStream.of(counts).mapToDouble(c -> c * c).sum());
    assertThat(symbolic.bytes(false)).isBetween(8 * symbolic.factorEntries(), symbolic.bytes(true));
  }

  @Property(seed = "2")
  void leadingColumnsAreThoseOfTheNaturalOrder(
      @ForAll @IntRange(max = 400) int size, @ForAll long seed) {
    Random random = new Random(seed);
    SparseMatrix pattern = Patterns.random(size, random);
    int leading = random.nextInt(size + 1);
    BitSet[] actual = Patterns.fill(pattern, analyse(pattern, leading).permutation());
    BitSet[] natural = Patterns.fill(pattern, IntStream.range(0, size).toArray());
    assertThat(Arrays.copyOf(actual, leading)).isEqualTo(Arrays.copyOf(natural, leading));
  }

  @Property(seed = "3", tries = 100)
  void elementsCountAsTheirCliques(
      @ForAll @IntRange(min = 1, max = 400) int size, @ForAll long seed) {
    Random random = new Random(seed);
    SparseMatrix pattern = Patterns.random(size, random);
    List<int[]> cliques = Patterns.cliques(size, random);
    SparseMatrix whole = Patterns.withPairs(pattern, cliques);
    Symbolic symbolic =
        analyse(Patterns.withElements(pattern, cliques), size, random.nextInt(size));
    assertThat(symbolic.factorEntries())
        .isEqualTo(
            Arrays.stream(Patterns.fill(whole, symbolic.permutation()))
                .mapToInt(rows -> rows.cardinality() + 1)
                .sum());
    assertThat(symbolic.matrixEntries())
        .isBetween(size + Graph.of(whole).arcs() / 2L, symbolic.factorEntries());
  }

  @Test
  void aMeshOfElementsIsDissectedOnlyOnceItsFactorIsWanted() {
    int cells = 14;
    int side = 2 * cells + 1;
    List<int[]> cliques = new ArrayList<>();
    for (int cell = 0; cell < cells * cells * cells; cell++) {
      int corner =
          2 * (cell % cells + side * (cell / cells % cells + side * (cell / cells / cells)));
      cliques.add(
          IntStream.range(0, 27)
              .map(k -> corner + k % 3 + side * (k / 3 % 3 + side * (k / 9)))
              .toArray());
    }
    int size = side * side * side;
    Symbolic priced =
        analyse(Patterns.withElements(SparseMatrix.zero(size, size), cliques), size, 0);
    Symbolic used = NativeSession.with(2, session -> priced.forFactoring(session.team()));
    assertThat(used.flops()).isLessThan(priced.flops());
    assertThat(NativeSession.<Symbolic>with(2, session -> priced.forFactoring(session.team())))
        .isSameAs(used);
  }

  @Test
  void predictsAFactorFarTooLargeToStore() {
    int size = 200_000;
    Symbolic symbolic = analyse(Patterns.arrow(1, size - 1, 1), 1);
    assertThat(symbolic.factorEntries()).isEqualTo(size * (size + 1L) / 2);
    assertThat(symbolic.bytes(false)).isGreaterThan(8 * symbolic.factorEntries());
  }

  @Test
  void theUpdatesOfManySiblingsDoNotAllWait() {
    int blocks = 1000;
    int border = 300;
    long allUpdates = 8L * blocks * border * border;
    assertThat(analyse(Patterns.arrow(border, blocks, 5), 0).bytes(false))
        .isLessThan(allUpdates / 4);
  }

  @Test
  void refusesBadArguments() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> analyse(SparseMatrix.zero(2, 3), 0))
        .withMessageContaining("2 x 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> analyse(SparseMatrix.zero(2, 2), 3))
        .withMessageContaining("leading");
  }
}
