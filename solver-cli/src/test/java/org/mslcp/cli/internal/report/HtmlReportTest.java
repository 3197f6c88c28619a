package org.mslcp.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.mslcp.BoxProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.ContactProblem;
import org.mslcp.Iteration;
import org.mslcp.Matrix;
import org.mslcp.Problem;
import org.mslcp.Solution;
import org.mslcp.Solver;

class HtmlReportTest {
  private static final Matrix IDENTITY = Matrix.dense(new double[][] {{1, 0}, {0, 1}});

  private record Step(
      int number,
      double infeasibility,
      double gap,
      double stepLength,
      OptionalDouble objective,
      Duration elapsed)
      implements Iteration {
    @Override
    public int attempt() {
      return 1;
    }

    @Override
    public boolean isMatrixFree() {
      return false;
    }

    Step(int number, double infeasibility, double gap) {
      this(number, infeasibility, gap, 1, OptionalDouble.empty(), Duration.ZERO);
    }
  }

  private static String page(Problem problem) {
    Solution solution = Solver.create().solve(problem);
    return new HtmlReport(
            "a", solution.status(), "b", "c", Map.of(), problem, solution, new History())
        .page();
  }

  private static String spectra(List<Cone> cones, double[] first, double[] second) {
    Markup page = new Markup();
    Spectra.addTo(page, new ConePair(cones, "x", first, "s", second));
    return page.toString();
  }

  private static long count(String text, String part) {
    return Pattern.compile(part, Pattern.LITERAL).matcher(text).results().count();
  }

  @Test
  void showsTheEigenvaluesOfEachBlockAndSkipsEquations() {
    double root = Math.sqrt(2);

    String page =
        spectra(
            List.of(Cone.zero(1), Cone.psd(2), Cone.nonnegative(2)),
            new double[] {9, 2, root, 2, 5, -4},
            new double[] {9, 1, 2 * root, 1, 0, 0});

    assertThat(page)
        .containsSubsequence(
            "Block 2: psd(2)",
            "x: 1.00 to 3.00",
            "s: -1.00 to 3.00",
            "mark hollow",
            "Block 3: nonnegative(2)",
            "x: -4.00 to 5.00");
    assertThat(count(page, "<figure>")).isEqualTo(2);
  }

  @Test
  void poolsAllButAFewOfManyBlocks() {
    double[] vector = new Random(1).doubles(30_000).toArray();

    String page = spectra(Collections.nCopies(10_000, Cone.secondOrder(3)), vector, vector);

    assertThat(count(page, "<figure>")).isEqualTo(9);
    assertThat(page).contains("9992 blocks together").hasSizeLessThan(50_000);
  }

  @Test
  void saysWhenABlockIsTooLargeToDecompose() {
    assertThat(spectra(List.of(Cone.psd(20_000)), new double[0], new double[0]))
        .containsSubsequence("psd(20000)", "too large");
  }

  @Test
  void binsTheSparsityOfAHugeMatrix() {
    int order = 200_000;
    Random random = new Random(2);
    Matrix matrix =
        Matrix.sparse(
            order,
            order,
            random.ints(20_000, 0, order).toArray(),
            random.ints(20_000, 0, order).toArray(),
            random.doubles(20_000).toArray());
    Markup page = new Markup();

    Sparsity.addTo(
        page,
        ConicProgram.builder()
            .minimize(new double[order])
            .cones(Cone.zero(order))
            .matrix(matrix)
            .build());

    assertThat(page.toString())
        .contains("200000 × 200000, with 20000 nonzeros")
        .hasSizeLessThan(170_000);
  }

  @Test
  void thinsALongHistoryButKeepsItsEnd() {
    History history = new History();
    for (int number = 0; number < 100_000; number++) {
      history.add(new Step(number, 1, 1));
    }
    history.add(new Step(100_000, 1, 1e-10));
    Markup page = new Markup();

    history.addTo(page);

    assertThat(page.toString()).contains(">100000<", ">1e-10<").hasSizeLessThan(25_000);
  }

  @Test
  void plotsADivergingHistoryThatStartsAgain() {
    History history = new History();
    history.add(new Step(0, 0, Double.MAX_VALUE));
    history.add(new Step(1, Double.NaN, Double.POSITIVE_INFINITY));
    history.add(new Step(0, 1, Double.MIN_VALUE));
    history.add(new Step(1, 7, 1));
    Markup page = new Markup();

    history.addTo(page);

    assertThat(page.toString()).contains("2: 7.00").doesNotContain("NaN", "Infinity");
  }

  @Test
  void pairsABoxsDistancesWithItsResiduals() {
    BoxProblem box =
        BoxProblem.builder()
            .matrix(IDENTITY)
            .offset(-5, -2)
            .bounds(new double[] {0, 0}, new double[] {1, Double.POSITIVE_INFINITY})
            .build();

    assertThat(page(box))
        .containsPattern("a bound: \\S+ to 2.00")
        .containsPattern("\\|w\\|: \\S+ to 4.00");
  }

  @Test
  void showsTheForcesOfAContact() {
    ContactProblem contact =
        ContactProblem.local(IDENTITY, new double[] {-2, 0}).dimension(2).friction(0.5).build();

    assertThat(page(contact)).contains("force: 2.00 to 2.00", "2 × 2, with 2 nonzeros");
  }

  @Test
  void describesAProgramWithoutConstraints() {
    assertThat(page(ConicProgram.builder().minimize(1, 1).quadratic(IDENTITY).build()))
        .containsSubsequence("Constraints A", "empty", "Quadratic objective P", "no cones");
  }
}
