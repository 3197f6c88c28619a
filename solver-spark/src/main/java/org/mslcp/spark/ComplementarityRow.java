package org.mslcp.spark;

import static org.apache.spark.sql.types.DataTypes.IntegerType;

import java.util.Arrays;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.mslcp.ComplementarityProblem;

/** A complementarity problem as a struct. */
final class ComplementarityRow {
  static final StructType SCHEMA =
      new StructType()
          .add("cones", ConeRows.TYPE)
          .add("free", IntegerType)
          .add("matrix", MatrixRow.SCHEMA)
          .add("offset", Fields.DOUBLES)
          .add("start", Fields.DOUBLES);

  private ComplementarityRow() {}

  static Row write(ComplementarityProblem problem) {
    return Fields.row(
        SCHEMA,
        ConeRows.write(problem.cones()),
        problem.free(),
        MatrixRow.write(problem.matrix()),
        Fields.sequence(problem.offset()),
        problem.start().map(Fields::sequence).orElse(null));
  }

  static ComplementarityProblem read(Fields fields) {
    int free = fields.has("free") ? fields.integer("free") : 0;
    ComplementarityProblem.Builder builder =
        ComplementarityProblem.builder()
            .cones(ConeRows.read(fields))
            .free(free)
            .matrix(MatrixRow.read(fields, "matrix"))
            .offset(fields.numbers("offset"));
    if (fields.has("start")) {
      double[] start = fields.numbers("start");
      int cone = Math.max(0, start.length - free);
      builder.start(Arrays.copyOf(start, cone), Arrays.copyOfRange(start, cone, start.length));
    }
    return builder.build();
  }
}
