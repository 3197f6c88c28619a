package org.mslcp.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.mslcp.Solver;

/**
 * Turns a row of input into a row of results, on an executor. It is not a SQL function, because the
 * optimiser may evaluate those more than once, or on the driver.
 */
final class RowSolver implements MapFunction<Row, Row> {
  private static final long serialVersionUID = 1L;

  private final TaskSettings settings;
  private final Work work;
  private final int[] kept;

  /** Finds the problem in a row, solves it, and returns its {@link ResultColumns}. */
  @FunctionalInterface
  interface Work extends Serializable {
    Row solve(Row input, Solver solver) throws IOException;
  }

  private RowSolver(TaskSettings settings, Work work, int[] kept) {
    this.settings = settings;
    this.work = work;
    this.kept = kept;
  }

  /** Returns the input without its bulky column, and with the results' columns. */
  static Dataset<Row> solve(Dataset<Row> input, String bulky, TaskSettings settings, Work work) {
    StructField[] columns = input.schema().fields();
    int[] kept =
        IntStream.range(0, columns.length).filter(k -> !columns[k].name().equals(bulky)).toArray();
    StructType schema = new StructType();
    for (int column : kept) {
      schema = schema.add(columns[column]);
    }
    for (StructField result : ResultColumns.SCHEMA.fields()) {
      requireUnused(result.name(), input.columns());
      schema = schema.add(result);
    }
    return input.map(new RowSolver(settings, work, kept), Encoders.row(schema));
  }

  private static void requireUnused(String name, String[] columns) {
    for (String column : columns) {
      if (column.equalsIgnoreCase(name)) {
        throw new IllegalArgumentException(
            "column " + column + ": the results have one of that name; rename or drop it");
      }
    }
  }

  @Override
  public Row call(Row input) {
    TaskContext task = TaskContext.get();
    Row result = result(input, Solver.create(settings.in(task)));
    // A solve that Spark cut short must not pass for the problem's result.
    task.killTaskIfInterrupted();

    List<Object> values = new ArrayList<>();
    IntStream.of(kept).forEach(column -> values.add(input.get(column)));
    IntStream.range(0, result.size()).forEach(column -> values.add(result.get(column)));
    return RowFactory.create(values.toArray());
  }

  private Row result(Row input, Solver solver) {
    try {
      return work.solve(input, solver);
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      return ResultColumns.of(failure);
    }
  }
}
