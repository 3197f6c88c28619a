package org.mslcp.spark;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.mslcp.ConicProgram;
import org.mslcp.io.internal.model.Words;

/** A conic program as a struct. */
final class ProgramRow {
  static final StructType SCHEMA =
      new StructType()
          .add("cones", ConeRows.TYPE)
          .add("maximizes", BooleanType)
          .add("linear", Fields.DOUBLES)
          .add("quadratic", MatrixRow.SCHEMA)
          .add("constant", DoubleType)
          .add("matrix", MatrixRow.SCHEMA)
          .add("offset", MatrixRow.SCHEMA)
          .add("violationScale", StringType);

  private ProgramRow() {}

  static Row write(ConicProgram program) {
    return Fields.row(
        SCHEMA,
        ConeRows.write(program.cones()),
        program.maximizes(),
        Fields.sequence(program.linear()),
        MatrixRow.write(program.quadratic()),
        program.constant(),
        MatrixRow.write(program.matrix()),
        MatrixRow.write(program.offset()),
        Words.of(program.violationScale()));
  }

  static ConicProgram read(Fields fields) {
    ConicProgram.Builder builder = ConicProgram.builder().cones(ConeRows.read(fields));
    if (fields.flag("maximizes")) {
      builder.maximize(fields.numbers("linear"));
    } else {
      builder.minimize(fields.numbers("linear"));
    }
    if (fields.has("quadratic")) {
      builder.quadratic(MatrixRow.read(fields, "quadratic"));
    }
    if (fields.has("constant")) {
      builder.constant(fields.number("constant"));
    }
    if (fields.has("matrix")) {
      builder.matrix(MatrixRow.read(fields, "matrix"));
    }
    if (fields.has("offset")) {
      builder.offset(MatrixRow.read(fields, "offset"));
    }
    if (fields.has("violationScale")) {
      builder.violationScale(
          fields.constant("violationScale", ConicProgram.ViolationScale.values()));
    }
    return builder.build();
  }
}
