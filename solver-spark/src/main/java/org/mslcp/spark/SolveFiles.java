package org.mslcp.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.mslcp.Settings;

/**
 * The job that {@code spark-submit} runs from this module's bundle. It solves the files that match
 * some patterns, with the default settings, and writes the results as JSON Lines.
 */
public final class SolveFiles {
  /** A task for each file evens out their unlike times, until scheduling would outweigh that. */
  private static final int MAX_TASKS = 10_000;

  /** The exit code of the mslcp command for bad usage and bad input. */
  private static final int BAD_INPUT = 2;

  private SolveFiles() {}

  /** Takes one or more patterns of Hadoop paths, and then a folder that does not exist yet. */
  public static void main(String[] arguments) {
    int last = arguments.length - 1;
    if (last < 1) {
      exit("the arguments are PATTERN... OUTPUT-FOLDER");
    }
    try (SparkSession spark = SparkSession.builder().appName("mslcp").getOrCreate()) {
      run(spark, Arrays.asList(arguments).subList(0, last), arguments[last]);
    } catch (IOException | AnalysisException fault) {
      exit(String.valueOf(fault.getMessage()));
    }
  }

  private static void exit(String message) {
    System.err.println("mslcp: " + message);
    System.exit(BAD_INPUT);
  }

  /** Scala declares no exceptions; Spark throws an AnalysisException if the output exists. */
  static void run(SparkSession spark, List<String> patterns, String output)
      throws IOException, AnalysisException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    List<String> paths = new ArrayList<>();
    for (String pattern : patterns) {
      Path glob = new Path(pattern);
      FileStatus[] matches = glob.getFileSystem(context.hadoopConfiguration()).globStatus(glob);
      if (matches == null || matches.length == 0) {
        throw new FileNotFoundException(pattern + ": matches no file");
      }
      Arrays.stream(matches).forEach(match -> paths.add(match.getPath().toString()));
    }
    int tasks = Math.min(paths.size(), MAX_TASKS);
    Dataset<Row> files =
        spark
            .createDataset(context.parallelize(paths, tasks).rdd(), Encoders.STRING())
            .toDF(FileWork.PATH);
    SparkSolver.create(Settings.defaults()).solveFiles(files).write().json(output);
  }
}
