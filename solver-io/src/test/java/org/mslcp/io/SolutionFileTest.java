package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mslcp.ComplementarityProblem;
import org.mslcp.ComplementaritySolution;
import org.mslcp.ConicProgram;
import org.mslcp.ProgramSolution;
import org.mslcp.Settings;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.Verifier;

class SolutionFileTest extends FileFixture {
  private JsonNode solveAndWrite(Path path) throws IOException {
    ProblemFile file = ProblemFile.read(path);
    Path target = folder.resolve("answer.json");
    SolutionFile.target(file, target).write(Solver.create().solve(file.problem()));
    return new ObjectMapper().readTree(target.toFile());
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
  }

  private static void assertNear(JsonNode list, double... expected) {
    assertThat(numbers(list)).containsExactly(expected, within(2e-3));
  }

  @Test
  void writesComplementarityVectorsThatRoundTrip() throws IOException {
    ProblemFile file = ProblemFile.read(sample("mixed-cones.json"));
    ComplementaritySolution solution =
        Solver.create().solve((ComplementarityProblem) file.problem());
    Path target = save("answer.json", "old");
    SolutionFile.target(file, target).write(solution);
    JsonNode answer = new ObjectMapper().readTree(target.toFile());

    assertThat(answer.fieldNames())
        .toIterable()
        .containsExactly(
            "format",
            "version",
            "status",
            "algorithm",
            "backend",
            "iterations",
            "solveSeconds",
            "error",
            "x",
            "s",
            "y");
    assertThat(answer.get("status").asText()).isEqualTo("solved");
    assertThat(numbers(answer.get("x"))).containsExactly(solution.x());
    assertNear(answer.get("x"), 2, 0, 5, 3, 4, 1, 2, 2, 1, 0, 0);
    assertNear(answer.get("s"), 0, 3, 5, -3, -4, 2, 1, -2, 0, 0, 2);
    assertNear(answer.get("y"), -1);
    assertThat(folder.toFile().list()).containsExactly("answer.json");
  }

  @Test
  void writesSdpaBlocksUnscaled() throws IOException {
    JsonNode answer = solveAndWrite(sample("largest-eigenvalue.dat"));

    assertNear(answer.get("x"), 3);
    assertNear(answer.at("/Y/0"), 0.5, 0.5, 0.5);
    assertNear(answer.at("/Y/1"), 0);
  }

  @Test
  void writesSedumiBlocksWhole() throws IOException {
    JsonNode answer = solveAndWrite(sample("smallest-eigenvalue.mat"));

    assertThat(answer.get("objective").doubleValue()).isCloseTo(3, within(1e-5));
    assertNear(answer.get("x"), 2, 0.5, -0.5, -0.5, 0.5);
    assertNear(answer.get("y"), 1, 1);
  }

  @Test
  void callsASedumiProblemInfeasibleWhenItsOwnPrimalIs() throws IOException {
    MatBytes mat = new MatBytes(ByteOrder.LITTLE_ENDIAN);
    JsonNode answer =
        solveAndWrite(
            save(
                "a.mat",
                mat.file(
                    mat.dense("A", 1, 2, 1, 1),
                    mat.dense("b", 1, 1, -1),
                    mat.dense("c", 2, 1, 1, 1),
                    mat.struct("K", "l", mat.dense("", 1, 1, 2)))));

    assertThat(answer.get("status").asText()).isEqualTo("infeasible");
    assertThat(answer.at("/y/0").doubleValue()).isNegative();
    assertThat(answer.fieldNames()).toIterable().doesNotContain("x", "objective");
  }

  @Test
  void writesCbfMultipliersInTheirRowsDualCones() throws IOException {
    JsonNode answer = solveAndWrite(sample("nearest-point.cbf"));

    assertNear(answer.get("x"), 3 * ROOT_TWO, 0, 1);
    assertNear(answer.get("y"), 1, 1 / ROOT_TWO, 1 / ROOT_TWO, -1 / ROOT_TWO);
  }

  @Test
  void writesCbfMatricesUnscaled() throws IOException {
    JsonNode variable =
        solveAndWrite(
            save(
                "a.cbf",
                "VER|3|OBJSENSE|MAX|PSDVAR|1|2|CON|1 1|L= 1|"
                    + "OBJFCOORD|1|0 1 0 1|FCOORD|2|0 0 0 0 1|0 0 1 1 1|BCOORD|1|0 -2"));
    JsonNode constraint =
        solveAndWrite(
            save(
                "b.cbf",
                "VER|3|OBJSENSE|MIN|VAR|1 1|F 1|PSDCON|1|2|"
                    + "OBJACOORD|1|0 1|HCOORD|2|0 0 0 0 1|0 0 1 1 1|DCOORD|1|0 1 0 1"));

    assertNear(variable.at("/X/0"), 1, 1, 1);
    assertNear(constraint.at("/Y/0"), 0.5, -0.5, 0.5);
  }

  @Test
  void writesMpsMultipliersOfTheMinimisationWithNames() throws IOException {
    String workspace = Files.readString(sample("workshop.mps"));
    JsonNode answer = solveAndWrite(save("a.mps", workspace.replace("               7", " 5")));

    assertThat(answer.get("objective").doubleValue()).isCloseTo(240, within(1e-3));
    assertNear(answer.get("x"), 5, 5);
    assertNear(answer.get("y"), 0, -20);
    assertNear(answer.get("z"), -10, 0);
    assertThat(answer.get("columnNames").toString()).isEqualTo("[\"tables\",\"chairs\"]");
    assertThat(answer.get("rowNames").toString()).isEqualTo("[\"wood\",\"labour\"]");
  }

  @Test
  void neverWritesOverTheInputEvenThroughALink() throws IOException {
    Path input = Files.copy(sample("no-solution.json"), folder.resolve("a.json"));
    Path start = save("start.json", "kept");
    ProblemFile file = ProblemFile.read(input);
    Path late = folder.resolve("late.json");
    SolutionTarget checked = SolutionFile.target(file, late);
    Files.createLink(late, input);

    for (Path target :
        List.of(
            input,
            Files.createLink(folder.resolve("hard.json"), input),
            Files.createSymbolicLink(folder.resolve("soft.json"), input),
            start)) {
      assertThatThrownBy(() -> SolutionFile.target(file, target, start))
          .hasMessageContaining("own file");
    }
    assertThatThrownBy(() -> checked.write(Solver.create().solve(file.problem())))
        .hasMessageContaining("own file");
    assertThat(input).hasSameBinaryContentAs(sample("no-solution.json"));
  }

  @Test
  void refusesAnUnfitTargetBeforeSolvingAndLeavesNothing() throws IOException {
    ProblemFile file = ProblemFile.read(sample("workshop.mps"));

    assertThatThrownBy(() -> SolutionFile.target(file, folder.resolve("a.sol")))
        .hasMessageContaining("only solutions of SDPA files");
    assertThatThrownBy(() -> SolutionFile.target(file, folder.resolve("a.txt")))
        .hasMessageContaining("must end in .json, .sol or .mat");
    assertThatThrownBy(() -> SolutionFile.target(file, folder.resolve("absent/a.mat")))
        .hasMessageContaining("no such file or folder");
    SolutionFile.target(file, folder.resolve("A.MAT"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void movesCsdpsSlackWellInsideYetWithinTheError() throws IOException {
    ProblemFile file = ProblemFile.read(sample("max-cut.dat-s"));
    Settings rough = Settings.defaults().withTolerance(1e-2);
    ProgramSolution solution = Solver.create(rough).solve((ConicProgram) file.problem());
    Path target = folder.resolve("a.sol");
    SolutionFile.target(file, target).write(solution);
    double corner = Double.parseDouble(Files.readAllLines(target).get(1).substring(8));
    double shift = corner - solution.slack()[0];
    // By symmetry the unknowns are equal, and the least eigenvalue is their excess over the
    // optimum.
    double least = solution.x()[0] - (5 + Math.sqrt(5)) / 8 + shift;
    double gap =
        IntStream.range(0, 15)
            .mapToDouble(k -> solution.slack()[k] * solution.multipliers()[k])
            .sum();

    assertThat(least).isGreaterThan(0.29 * gap / 5);
    assertThat(shift).isBetween(0.0, 1.5 * solution.error());
    assertThat(SolutionFile.read(file, target).verify(Verifier.create(rough)).holds()).isTrue();
  }

  @Test
  void writesCsdpsLayoutWithDefiniteMatricesForItsStart() throws IOException {
    // The only feasible x is 0, so the true slack cannot be definite.
    ProblemFile file = ProblemFile.read(save("a.dat-s", "1|1|-2|1|1 1 1 1 1|1 1 2 2 -1"));
    Path target = folder.resolve("a.sol");
    SolutionFile.target(file, target).write(Solver.create().solve(file.problem()));
    List<String> lines = Files.readAllLines(target);

    assertThat(Double.parseDouble(lines.get(0))).isCloseTo(0, within(1e-7));
    assertThat(lines.subList(1, lines.size()))
        .allMatch(line -> Double.parseDouble(line.substring(8)) > 0)
        .map(line -> line.substring(0, 7))
        .containsExactly("1 1 1 1", "1 1 2 2", "2 1 1 1", "2 1 2 2");
  }

  @Test
  void rejectsTheSolutionOfAnotherProblem() throws IOException {
    Solution other = Solver.create().solve(program(sample("max-cut.dat-s")));
    ProblemFile file = ProblemFile.read(sample("largest-eigenvalue.dat"));

    assertThatThrownBy(() -> SolutionFile.target(file, folder.resolve("answer.json")).write(other))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("solution:");
  }
}
