package org.mslcp.internal.ordering;

import static org.assertj.core.api.Assertions.assertThat;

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

class OrderingTest {
  private static EliminationTree greedy(SparseMatrix pattern, int leading) {
    return new Ordering(Graph.of(pattern), leading).minimumDegree();
  }

  private static EliminationTree dissected(SparseMatrix pattern, int leading, int threads) {
    Ordering ordering = new Ordering(Graph.of(pattern), leading);
    return NativeSession.with(threads, session -> ordering.nestedDissection(session.team()));
  }

  private static EliminationTree best(SparseMatrix pattern) {
    Ordering ordering = new Ordering(Graph.of(pattern), 0);
    EliminationTree greedy = ordering.minimumDegree();
    return NativeSession.with(
        2,
        session -> ordering.dissection(greedy).map(own -> own.best(session.team())).orElse(greedy));
  }

  private static void assertMatchesNaiveFill(SparseMatrix pattern, EliminationTree tree) {
    int size = pattern.columns();
    assertThat(IntStream.of(tree.order()).sorted().toArray())
        .isEqualTo(IntStream.range(0, size).toArray());
    BitSet[] fill = Patterns.fill(pattern, tree.order());
    int[] columnOf = Forests.inverse(tree.order());
    for (int column = 0; column < size; column++) {
      BitSet rows = fill[tree.order()[column]];
      assertThat(tree.counts()[column]).isEqualTo(rows.cardinality() + 1);
      assertThat(tree.parents()[column])
          .isEqualTo(rows.stream().map(row -> columnOf[row]).min().orElse(Forests.NONE));
    }
  }

  @Test
  void minimumDegreeAndOneBisectionCanBeAbandoned() {
    SparseMatrix pattern = Patterns.grid(30, 2);
    for (Runnable work :
        List.<Runnable>of(() -> greedy(pattern, 0), () -> Bisection.sides(Graph.of(pattern), 1))) {
      boolean finished =
          NativeSession.with(1, session -> session.untilInterrupted(() -> true, work));
      assertThat(finished).isFalse();
    }
  }

  @Property(seed = "1", tries = 100)
  void bothOrdersArePermutationsWithTheNaiveCounts(
      @ForAll @IntRange(max = 900) int size, @ForAll long seed, @ForAll boolean constrained) {
    Random random = new Random(seed);
    SparseMatrix pattern = Patterns.random(size, random);
    int leading = constrained ? random.nextInt(size + 1) : 0;
    assertMatchesNaiveFill(pattern, greedy(pattern, leading));
    assertMatchesNaiveFill(pattern, dissected(pattern, leading, 2));
  }

  @Property(seed = "2")
  void dissectionOrdersEveryVertexOfAnyGraph(
      @ForAll @IntRange(max = 3000) int size, @ForAll long seed) {
    Random random = new Random(seed);
    Graph graph =
        Graph.of(seed % 2 == 0 ? Patterns.random(size, random) : Patterns.forest(size, random));
    int[] order = NativeSession.with(2, session -> NestedDissection.order(graph, session.team()));
    assertThat(IntStream.of(order).sorted().toArray())
        .isEqualTo(IntStream.range(0, size).toArray());
  }

  @Property(seed = "3")
  void aSeparatorLeavesNoEdgeBetweenItsSides(
      @ForAll @IntRange(min = 2, max = 60) int side, @ForAll long seed) {
    Graph graph = Graph.of(Patterns.grid(side, 2));
    byte[] sides = Bisection.sides(graph, seed);
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      for (int k = graph.starts()[vertex]; k < graph.starts()[vertex + 1]; k++) {
        assertThat(sides[vertex] + sides[graph.neighbours()[k]]).isNotEqualTo(1);
      }
    }
    assertThat(IntStream.range(0, sides.length).filter(v -> sides[v] == SeparatorRefiner.SEPARATOR))
        .hasSizeBetween(1, side * 5 / 4 + 1);
  }

  @Property(seed = "4")
  void forestsDoNotFill(@ForAll @IntRange(max = 2000) int size, @ForAll long seed) {
    SparseMatrix forest = Patterns.forest(size, new Random(seed));
    assertThat(greedy(forest, 0).entries()).isEqualTo(size + forest.entries());
  }

  @Test
  void arrowsDoNotFillBeyondTheirBorder() {
    SparseMatrix arrow = Patterns.arrow(5, 2000, 3);
    long expected = (long) arrow.columns() + arrow.entries() + 5 * 4 / 2;
    assertThat(greedy(arrow, 0).entries()).isEqualTo(expected);
    assertThat(dissected(arrow, 0, 2).entries()).isEqualTo(expected);
  }

  @Test
  void gridsFillFarLessThanGeorgesDissection() {
    int side = 128;
    SparseMatrix grid = Patterns.grid(side, 2);
    long george = 31L * side * side * 7 / 4;
    assertThat(greedy(grid, 0).entries()).isLessThan(george / 2);
    assertThat(dissected(grid, 0, 2).entries()).isLessThan(george / 2);
  }

  @Test
  void dissectionIsChosenForALargeCubeAndSkippedForASmallSquare() {
    SparseMatrix cube = Patterns.grid(28, 3);
    assertThat(best(cube).flops()).isLessThan(0.8 * greedy(cube, 0).flops());
    SparseMatrix square = Patterns.grid(60, 2);
    assertThat(best(square).order()).isEqualTo(greedy(square, 0).order());
  }

  @Test
  void dissectionDoesNotDependOnTheThreads() {
    SparseMatrix cube = Patterns.grid(20, 3);
    assertThat(dissected(cube, 0, 2).order()).isEqualTo(dissected(cube, 0, 1).order());
  }
}
