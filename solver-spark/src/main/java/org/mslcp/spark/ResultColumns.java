package org.mslcp.spark;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.mslcp.ProgramSolution;
import org.mslcp.ResourceException;
import org.mslcp.Solution;
import org.mslcp.Status;
import org.mslcp.io.internal.model.Words;

/** The columns that solving adds to a row. */
final class ResultColumns {
  static final StructType SCHEMA =
      new StructType()
          .add("status", StringType, false)
          .add("error", DoubleType)
          .add("objective", DoubleType)
          .add("iterations", IntegerType)
          .add("solveSeconds", DoubleType)
          .add("x", Fields.DOUBLES)
          .add("y", Fields.DOUBLES)
          .add("notes", DataTypes.createArrayType(StringType, false))
          .add("failure", StringType);

  private ResultColumns() {}

  static Row of(Solution solution, Status status, List<String> warnings) {
    return Fields.row(
        SCHEMA,
        Words.of(status),
        solution.error(),
        solution instanceof ProgramSolution program && program.objective().isPresent()
            ? program.objective().getAsDouble()
            : null,
        solution.iterations(),
        solution.solveTime().toNanos() / 1e9,
        Fields.sequence(solution.unknowns().x()),
        Fields.sequence(solution.unknowns().y()),
        Fields.sequence(Stream.concat(warnings.stream(), solution.notes().stream()).toArray()),
        null);
  }

  /** An exception that is not expected is given with its class, for its message may say little. */
  static Row of(Throwable failure) {
    boolean expected =
        failure instanceof IOException
            || failure instanceof IllegalArgumentException
            || failure instanceof ResourceException;
    String message = expected && failure.getMessage() != null ? failure.getMessage() : "" + failure;
    return Fields.row(SCHEMA, "failed", null, null, null, null, null, null, null, message);
  }
}
