package org.mslcp.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskContext$;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.mslcp.Algorithm;
import org.mslcp.IterationListener.Action;
import org.mslcp.ProgramSolution;
import org.mslcp.Settings;
import org.mslcp.Solver;
import org.mslcp.TensorBackend;
import org.mslcp.io.Format;
import org.mslcp.io.ProblemFile;
import org.mslcp.io.ReadOptions;

/** Every test that needs Spark is here, so that they share one session. */
@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = "Spark 4.0 runs on Java 17 and 21")
class SparkSolverTest {
  private static final SparkSolver SOLVER = SparkSolver.create(Settings.defaults());
  private static final int TASK_CORES = 3;
  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path warehouse) {
    spark =
        SparkSession.builder()
            .master("local[" + 2 * TASK_CORES + "]")
            .config("spark.task.cpus", TASK_CORES)
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.warehouse.dir", warehouse.toString())
            .config("spark.sql.leafNodeDefaultParallelism", 2)
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> paths(Object... paths) {
    List<String> names = Stream.of(paths).map(path -> path == null ? null : "" + path).toList();
    return spark.createDataset(names, Encoders.STRING()).toDF("path");
  }

  private static double first(Row result, String vector) {
    return result.<Double>getList(result.fieldIndex(vector)).get(0);
  }

  private static List<String> column(List<Row> results, String name) {
    return results.stream().map(result -> result.<String>getAs(name)).toList();
  }

  @Test
  void solvesProblemsKeepsTheOtherColumnsAndGivesABadProblemItsRow() {
    List<Row> rows =
        List.of(
            RowFactory.create("a", ProblemRows.toRow(Samples.complementarity())),
            RowFactory.create("b", ProblemRows.toRow(Samples.program(2))),
            RowFactory.create("c", ProblemRows.toRow(Samples.program(-2))),
            RowFactory.create("d", null),
            RowFactory.create("e", ProblemRows.toRow(Samples.box())));
    StructType schema = new StructType().add("id", "string").add("problem", ProblemRows.schema());

    Dataset<Row> solved = SOLVER.solveProblems(spark.createDataFrame(rows, schema));
    List<Row> results = solved.collectAsList();

    assertThat(String.join(" ", solved.columns()))
        .isEqualTo("id status error objective iterations solveSeconds x y notes failure");
    assertThat(column(results, "id")).containsExactly("a", "b", "c", "d", "e");
    assertThat(column(results, "status"))
        .containsExactly("solved", "failed", "solved", "failed", "solved");
    assertThat(first(results.get(0), "x")).isCloseTo(2, within(1e-5));
    assertThat(first(results.get(0), "y")).isCloseTo(3, within(1e-5));
    assertThat(results.get(0).<Double>getAs("error")).isLessThanOrEqualTo(1e-7);
    assertThat(results.get(0).<Double>getAs("objective")).isNull();
    assertThat(column(results, "failure").get(1)).contains("quadratic");
    assertThat(results.get(2).<Double>getAs("objective")).isCloseTo(10, within(1e-5));
    assertThat(column(results, "failure").get(3)).isEqualTo("problem: is missing");
    assertThat(first(results.get(4), "x")).isCloseTo(4, within(1e-5));
  }

  @Test
  void takesRowsFromJsonAndNamesTheFieldAtFault() {
    String one = "{rows:1, columns:1, rowIndices:[0], columnIndices:[0], values:[1]}";
    String two = "{rows:2, columns:2, rowIndices:[0,1], columnIndices:[0,1], values:[1,1]}";
    List<String> problems =
        List.of(
            "contact:{local:{W:%2$s, q:[-2,0.5]}, dimension:2, friction:[0.1], law:'coulomb'}",
            "contact:{global:{M:%2$s, H:%2$s, f:[-3,0], w:[0,0]}, dimension:2, friction:[0.1]}",
            "complementarity:{cones:[{kind:'round', size:1}], matrix:%s, offset:[1]}",
            "complementarity:{free:1, matrix:%s, offset:[1,2]}",
            "complementarity:{free:1, matrix:%s, offset:[null]}",
            "complementarity:{fre:1, matrix:%s, offset:[1]}",
            "box:{matrix:{rows:1.5}}");
    List<String> lines =
        problems.stream().map(text -> "{problem:{" + text.formatted(one, two) + "}}").toList();
    Dataset<Row> rows =
        spark
            .read()
            .option("allowUnquotedFieldNames", true)
            .json(spark.createDataset(lines, Encoders.STRING()));

    List<Row> results = SOLVER.solveProblems(rows).collectAsList();

    assertThat(first(results.get(0), "x")).isCloseTo(2, within(1e-5));
    assertThat(first(results.get(1), "x")).isCloseTo(3, within(1e-5));
    assertThat(column(results, "failure").subList(2, 7))
        .zipSatisfy(
            List.of(
                "problem.complementarity.cones[0].kind: 'round' is none of zero, nonnegative",
                "problem.complementarity: offset: has length 2, but needs 1",
                "an element of problem.complementarity.offset: is missing",
                "problem.complementarity.fre: is none of cones, free",
                "problem.box.matrix.rows: 1.5 is not a 32-bit integer"),
            (failure, start) -> assertThat(failure).startsWith(start));
  }

  @Test
  void solvesFilesByPathAsTheSolverAloneDoes() throws IOException {
    Path cut = Samples.file("max-cut.dat-s");
    Path broken = Files.writeString(folder.resolve("broken 100%.cbf"), "VER\nthree\n");
    ProgramSolution alone =
        (ProgramSolution) Solver.create().solve(ProblemFile.read(cut).problem());

    List<Row> results =
        SOLVER
            .solveFiles(
                paths(
                    cut,
                    broken,
                    folder.resolve("lost.mps"),
                    null,
                    Samples.file("no-solution.json")))
            .collectAsList();

    assertThat(column(results, "status"))
        .containsExactly("solved", "failed", "failed", "failed", "infeasible");
    assertThat(results.get(0).<Double>getAs("objective"))
        .isCloseTo(alone.objective().orElseThrow(), within(1e-6));
    assertThat(column(results, "failure").get(1)).startsWith(broken + ", line 2: ");
    assertThat(column(results, "failure").get(2)).contains("lost.mps does not exist");
    assertThat(column(results, "failure").get(3)).isEqualTo("path: is missing");
  }

  @Test
  void solvesBinaryFileRowsWithTheGivenReaderAndLimit() throws IOException {
    Files.copy(Samples.file("max-cut.dat-s"), folder.resolve("a cut"));
    Files.copy(Samples.file("workshop.mps"), folder.resolve("workshop.mps"));
    Dataset<Row> files = spark.read().format("binaryFile").load(folder.toString());

    Dataset<Row> solved =
        SparkSolver.create(Settings.defaults().withMaxIterations(1))
            .solveFiles(
                files,
                (bytes, path) ->
                    ProblemFile.read(bytes, path, ReadOptions.defaults().withFormat(Format.SDPA)));

    assertThat(solved.columns()).contains("path", "length").doesNotContain("content");
    assertThat(column(solved.collectAsList(), "status"))
        .containsExactlyInAnyOrder("iteration-limit", "failed");
  }

  @Test
  void givesATaskTheSettingsItsOwnCoresAndAnEndWhenItIsKilled() {
    TaskSettings sent =
        TaskSettings.of(
            Settings.defaults()
                .withTolerance(1e-3)
                .withTimeLimit(Duration.ofSeconds(5))
                .withAlgorithm(Algorithm.FULL_STEP)
                .withBackend(TensorBackend.ND4J)
                .withPolishing(true)
                .withThreads(1));
    MapFunction<Long, String> describe =
        unused -> {
          Settings got = sent.in(TaskContext.get());
          TaskContext killed = TaskContext$.MODULE$.empty();
          killed.markInterrupted("test");
          Action action = sent.in(killed).listener().onIteration(null);
          return List.of(
                  got.tolerance(),
                  got.timeLimit().orElseThrow(),
                  got.algorithm(),
                  got.backend(),
                  got.polishing(),
                  got.threads(),
                  action)
              .toString();
        };

    assertThat(spark.range(1).map(describe, Encoders.STRING()).collectAsList())
        .containsExactly("[0.001, PT5S, FULL_STEP, ND4J, true, " + TASK_CORES + ", CANCEL]");
  }

  @Test
  void refusesAMissingOrClashingColumnBeforeAnyJob() {
    Dataset<Row> files = paths("a.mps");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> SOLVER.solveProblems(files))
        .withMessageStartingWith("column problem: is needed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SOLVER.solveFiles(files.withColumn("Status", files.col("path"))))
        .withMessageStartingWith("column Status: the results have one");
  }

  @Test
  void writesAJsonLineForEachFileOfTheJobsPatterns() throws Exception {
    String output = folder.resolve("results").toString();

    SolveFiles.run(spark, List.of(Samples.file("{workshop,portfolio}.*ps").toString()), output);

    assertThat(column(spark.read().json(output).collectAsList(), "status"))
        .containsExactly("solved", "solved");
    assertThatIOException()
        .isThrownBy(() -> SolveFiles.run(spark, List.of(folder + "/*.mps"), output))
        .withMessageEndingWith("*.mps: matches no file");
  }
}
