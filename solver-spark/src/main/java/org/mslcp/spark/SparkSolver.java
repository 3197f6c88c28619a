package org.mslcp.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.mslcp.Settings;
import org.mslcp.Solution;
import org.mslcp.Solver;
import org.mslcp.io.ProblemFile;

/**
 * Solves each row of a Dataset on Spark's executors.
 *
 * <pre>{@code
 * Dataset<Row> files = spark.read().format("binaryFile").load("hdfs:///problems");
 * SparkSolver.create(Settings.defaults()).solveFiles(files).write().parquet("hdfs:///results");
 * }</pre>
 *
 * <p>A row of results has the input's columns, less the problem itself, followed by these. As with
 * any Dataset, each action computes them anew unless they are cached.
 *
 * <table>
 *   <caption>The columns of results</caption>
 *   <tr><td>{@code status}<td>{@code solved}, {@code time-limit} and so on, or {@code failed}
 *   <tr><td>{@code error}, {@code iterations}, {@code solveSeconds}<td>as in {@link Solution}
 *   <tr><td>{@code objective}<td>a program's; null for other problems and for certificates
 *   <tr><td>{@code x}, {@code y}<td>the {@link Solution#unknowns}
 *   <tr><td>{@code notes}<td>a file's warnings and the solution's notes
 *   <tr><td>{@code failure}<td>why the problem could not be read or solved; null otherwise
 * </table>
 */
public final class SparkSolver {
  private static final String PROBLEM = "problem";

  private final TaskSettings settings;

  /** Reads a problem file on an executor. */
  @FunctionalInterface
  public interface Reader extends Serializable {
    /** Returns the problem in these bytes, which the caller closes. */
    ProblemFile read(InputStream bytes, String path) throws IOException;
  }

  private SparkSolver(TaskSettings settings) {
    this.settings = settings;
  }

  /**
   * Returns a solver with these settings. Their listener and thread count are not used: a solve has
   * its task's cores, which {@code spark.task.cpus} sets.
   */
  public static SparkSolver create(Settings settings) {
    return new SparkSolver(TaskSettings.of(present(settings, "settings")));
  }

  /**
   * Solves the problems in the column "problem", which {@link ProblemRows} describes.
   *
   * @throws IllegalArgumentException if there is no such column, or one is named as a result is
   */
  public Dataset<Row> solveProblems(Dataset<Row> problems) {
    requireColumn(present(problems, "problems"), PROBLEM, StructType.class);
    return RowSolver.solve(problems, PROBLEM, settings, SparkSolver::solveProblem);
  }

  private static Row solveProblem(Row input, Solver solver) {
    Solution solution = solver.solve(ProblemRows.read(input.getAs(PROBLEM)));
    return ResultColumns.of(solution, solution.status(), List.of());
  }

  /**
   * Solves the files named in the column {@code path}. Their bytes come from the column {@code
   * content} if there is one, as in Spark's {@code binaryFile} rows, and otherwise from Hadoop's
   * file system. The status is in the file's terms, and the unknowns are those of {@link
   * ProblemFile#problem}.
   *
   * @throws IllegalArgumentException if there is no such column, or one is named as a result is
   */
  public Dataset<Row> solveFiles(Dataset<Row> files) {
    return solveFiles(files, ProblemFile::read);
  }

  /** Likewise, with a reader of your own, such as one that states the format. */
  public Dataset<Row> solveFiles(Dataset<Row> files, Reader reader) {
    requireColumn(present(files, "files"), FileWork.PATH, StringType.class);
    boolean inRow = Arrays.asList(files.columns()).contains(FileWork.CONTENT);
    if (inRow) {
      requireColumn(files, FileWork.CONTENT, BinaryType.class);
    }
    SerializableConfiguration hadoop =
        new SerializableConfiguration(files.sparkSession().sessionState().newHadoopConf());
    return RowSolver.solve(
        files, FileWork.CONTENT, settings, new FileWork(present(reader, "reader"), inRow, hadoop));
  }

  private static void requireColumn(
      Dataset<Row> input, String name, Class<? extends DataType> type) {
    if (Arrays.stream(input.schema().fields())
        .noneMatch(column -> column.name().equals(name) && type.isInstance(column.dataType()))) {
      throw new IllegalArgumentException(
          "column %s: is needed as a %s, but the Dataset is %s"
              .formatted(name, type.getSimpleName(), input.schema().simpleString()));
    }
  }

  static <T> T present(@Nullable T value, String name) {
    if (value == null) {
      throw new IllegalArgumentException(name + ": is missing");
    }
    return value;
  }
}
