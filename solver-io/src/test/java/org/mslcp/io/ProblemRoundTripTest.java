package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mslcp.Cone.Kind.HERMITIAN;
import static org.mslcp.Cone.Kind.NONNEGATIVE;
import static org.mslcp.Cone.Kind.PSD;
import static org.mslcp.Cone.Kind.ROTATED_SECOND_ORDER;
import static org.mslcp.Cone.Kind.SECOND_ORDER;
import static org.mslcp.Cone.Kind.ZERO;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;
import org.mslcp.Problem;
import org.mslcp.ProgramSolution;
import org.mslcp.Solver;
import org.mslcp.Status;

/** Writes random problems in each format, and reads them back. */
class ProblemRoundTripTest {
  private static final Cone.Kind[] ALL = {
    ZERO, NONNEGATIVE, SECOND_ORDER, ROTATED_SECOND_ORDER, PSD
  };

  private static final Cone.Kind[] SEDUMI = {
    ZERO, NONNEGATIVE, SECOND_ORDER, ROTATED_SECOND_ORDER, PSD, HERMITIAN
  };

  private record Copy(Problem problem, List<String> warnings) {
    static Copy of(Problem original, Format format) throws IOException {
      Path path = Files.createTempFile("round-trip", "");
      try {
        List<String> warnings = ProblemWriter.of(original).write(path, format);
        return new Copy(ProblemFile.read(path, format).problem(), warnings);
      } finally {
        Files.delete(path);
      }
    }
  }

  @Property(seed = "1")
  void keepsEveryBitInSdpa(@ForAll long seed) throws IOException {
    assertSameNumbers(new RandomPrograms(seed, NONNEGATIVE, PSD).awkward(false), Format.SDPA);
  }

  @Property(seed = "2")
  void keepsEveryBitInSedumi(@ForAll long seed) throws IOException {
    assertSameNumbers(new RandomPrograms(seed, SEDUMI).awkward(true), Format.MAT);
  }

  @Property(seed = "3")
  void keepsEveryBitInCbf(@ForAll long seed, @ForAll boolean maximizes) throws IOException {
    assertSameNumbers(new RandomPrograms(seed, ALL).awkward(maximizes), Format.CBF);
  }

  @Property(seed = "4")
  void keepsEveryBitInMps(@ForAll long seed, @ForAll boolean maximizes) throws IOException {
    assertSameNumbers(new RandomPrograms(seed, ZERO, NONNEGATIVE).awkward(maximizes), Format.MPS);
  }

  @Property(seed = "5")
  void keepsEveryBitInJson(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Cone> choices =
        List.of(
            Cone.nonnegative(2),
            Cone.secondOrder(3),
            Cone.rotatedSecondOrder(3),
            Cone.psd(2),
            Cone.hermitian(2),
            Cone.quaternion(2),
            Cone.albert());
    List<Cone> cones = random.ints(3, 0, choices.size()).mapToObj(choices::get).toList();
    int size = 1 + cones.stream().mapToInt(Cone::dimension).sum();
    double[] numbers =
        random
            .longs()
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .limit(size)
            .toArray();
    int[] rows = random.ints(size, 0, size).toArray();
    int[] columns = new int[size];
    Arrays.setAll(columns, column -> column);
    ComplementarityProblem original =
        ComplementarityProblem.builder()
            .cones(cones)
            .free(1)
            .matrix(Matrix.sparse(size, size, rows, columns, numbers))
            .offset(numbers)
            .start(Arrays.copyOf(numbers, size - 1), new double[] {7})
            .build();

    Copy copy = Copy.of(original, Format.JSON);

    assertThat(copy.problem()).usingRecursiveComparison().isEqualTo(original);
    assertThat(copy.warnings()).isEmpty();
  }

  @Property(seed = "6")
  void keepsTheOptimumInSdpa(@ForAll long seed) throws IOException {
    assertSameOptimum(
        new RandomPrograms(seed, ZERO, NONNEGATIVE, PSD).solvable(false), Format.SDPA);
  }

  @Property(seed = "7", tries = 80)
  void keepsTheOptimumInSedumi(@ForAll long seed) throws IOException {
    assertSameOptimum(new RandomPrograms(seed, SEDUMI).solvable(false), Format.MAT);
  }

  @Property(seed = "8", tries = 80)
  void keepsTheOptimumInCbf(@ForAll long seed) throws IOException {
    assertSameOptimum(new RandomPrograms(seed, ALL).solvable(false), Format.CBF);
  }

  @Property(seed = "9")
  void keepsTheOptimumInMps(@ForAll long seed) throws IOException {
    assertSameOptimum(new RandomPrograms(seed, ZERO, NONNEGATIVE).solvable(true), Format.MPS);
  }

  @Property(seed = "10")
  void findsAProgramsOptimumFromItsConditionsInJson(@ForAll long seed) throws IOException {
    ConicProgram program = new RandomPrograms(seed, ALL).solvable(true);
    Copy copy = Copy.of(program, Format.JSON);

    double[] y = Solver.create().solve((ComplementarityProblem) copy.problem()).y();
    double[] x = Arrays.copyOf(y, program.linear().length);
    double[] bent = program.quadratic().multiply(x);
    double objective = program.constant();
    for (int j = 0; j < x.length; j++) {
      objective += x[j] * (program.linear()[j] + bent[j] / 2);
    }
    assertThat(objective).isCloseTo(optimum(program), within(1e-4));
    assertThat(copy.warnings()).singleElement().asString().contains("optimality conditions");
  }

  private static void assertSameNumbers(ConicProgram original, Format format) throws IOException {
    ConicProgram copy = (ConicProgram) Copy.of(original, format).problem();

    assertThat(copy.maximizes()).isEqualTo(original.maximizes());
    assertThat(copy.linear()).containsExactly(original.linear(), within(0.0));
    if (original.matrix().rows() > 0) {
      assertThat(rows(copy)).containsExactlyInAnyOrderElementsOf(rows(original));
    }
  }

  /** A format may reorder the rows, so each is a text of its own. */
  private static List<String> rows(ConicProgram program) {
    double[][] matrix = FileFixture.dense(program.matrix());
    double[] offset = FileFixture.offset(program);
    List<String> rows = new ArrayList<>();
    for (Cone cone : program.cones()) {
      for (int k = 0; k < cone.dimension(); k++) {
        int row = rows.size();
        rows.add((cone.kind() == ZERO) + Arrays.toString(matrix[row]) + offset[row]);
      }
    }
    return rows;
  }

  private static void assertSameOptimum(ConicProgram original, Format format) throws IOException {
    Copy copy = Copy.of(original, format);
    double sign = copy.warnings().stream().anyMatch(text -> text.contains("negated")) ? -1 : 1;

    assertThat(sign * optimum((ConicProgram) copy.problem()))
        .isCloseTo(optimum(original), within(1e-4));
  }

  private static double optimum(ConicProgram program) {
    ProgramSolution solution = Solver.create().solve(program);
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return solution.objective().orElseThrow();
  }
}
