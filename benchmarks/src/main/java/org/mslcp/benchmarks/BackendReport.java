package org.mslcp.benchmarks;

import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the same benchmarks on both backends, and prints ND4J's time over the direct backend's. */
public final class BackendReport {
  private static final List<String> BATCHES = List.of("2000x3", "200x20", "2x300");

  /** These get the dense Newton system and the dense Schur matrix. */
  private static final List<String> SYSTEMS = List.of("dense-lcp:600", "theta:150");

  private static final List<Row> ROWS =
      List.of(
          new Row("Jordan product", "Algebra", "product", "batch", BATCHES),
          new Row("P(w)^1/2", "Algebra", "quadraticRoot", "batch", BATCHES),
          new Row("Eigen-decomposition", "Algebra", "eigenDecomposition", "batch", BATCHES),
          new Row("Assembly", "Newton", "assemble", "problem", SYSTEMS),
          new Row("Factorisation", "Newton", "factor", "problem", SYSTEMS),
          new Row(
              "Whole solve",
              "Solve",
              "solve",
              "problem",
              List.of("max-cut:200", "theta:100", "dense-lcp:300")));

  private record Row(
      String label, String family, String method, String parameter, List<String> cases) {}

  private BackendReport() {}

  public static void main(String[] arguments) throws RunnerException {
    System.out.println("| Operation | Case | Direct, ms | ND4J, ms | Ratio |");
    System.out.println("|---|---|--:|--:|--:|");
    for (Row row : ROWS) {
      for (String value : row.cases()) {
        double direct = milliseconds(row.family() + "Benchmark", row, value);
        double nd4j = milliseconds("OnNd4j." + row.family(), row, value);
        System.out.printf(
            Locale.ROOT,
            "| %s | %s | %.2f | %.2f | %.1f |%n",
            row.label(),
            value,
            direct,
            nd4j,
            nd4j / direct);
      }
    }
  }

  /** The fastest iteration in a fresh JVM, since interference and compiling only add time. */
  private static double milliseconds(String type, Row row, String value) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include("\\." + type + "\\." + row.method() + "$")
                .param(row.parameter(), value)
                .warmupIterations(1)
                .measurementIterations(3)
                .measurementTime(TimeValue.milliseconds(300))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getMin();
  }
}
