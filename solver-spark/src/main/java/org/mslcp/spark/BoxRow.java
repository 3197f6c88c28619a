package org.mslcp.spark;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.mslcp.BoxProblem;

/** A box-constrained problem as a struct. */
final class BoxRow {
  static final StructType SCHEMA =
      new StructType()
          .add("matrix", MatrixRow.SCHEMA)
          .add("offset", Fields.DOUBLES)
          .add("lower", Fields.DOUBLES)
          .add("upper", Fields.DOUBLES);

  private BoxRow() {}

  static Row write(BoxProblem problem) {
    return Fields.row(
        SCHEMA,
        MatrixRow.write(problem.matrix()),
        Fields.sequence(problem.offset()),
        Fields.sequence(problem.lower()),
        Fields.sequence(problem.upper()));
  }

  static BoxProblem read(Fields fields) {
    return BoxProblem.builder()
        .matrix(MatrixRow.read(fields, "matrix"))
        .offset(fields.numbers("offset"))
        .bounds(fields.numbers("lower"), fields.numbers("upper"))
        .build();
  }
}
