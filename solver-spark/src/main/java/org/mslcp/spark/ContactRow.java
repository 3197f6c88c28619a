package org.mslcp.spark;

import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.mslcp.ContactProblem;
import org.mslcp.FrictionLaw;
import org.mslcp.io.internal.model.Words;

/** A contact problem as a struct. Spark cannot tell W from w, so each form has its own struct. */
final class ContactRow {
  private static final StructType LOCAL =
      new StructType()
          .add("W", MatrixRow.SCHEMA)
          .add("q", Fields.DOUBLES)
          .add("V", MatrixRow.SCHEMA)
          .add("R", MatrixRow.SCHEMA)
          .add("s", Fields.DOUBLES);

  private static final StructType GLOBAL =
      new StructType()
          .add("M", MatrixRow.SCHEMA)
          .add("H", MatrixRow.SCHEMA)
          .add("f", Fields.DOUBLES)
          .add("w", Fields.DOUBLES)
          .add("G", MatrixRow.SCHEMA)
          .add("b", Fields.DOUBLES);

  static final StructType SCHEMA =
      new StructType()
          .add("local", LOCAL)
          .add("global", GLOBAL)
          .add("dimension", IntegerType)
          .add("friction", Fields.DOUBLES)
          .add("law", StringType);

  private ContactRow() {}

  static Row write(ContactProblem problem) {
    Map<String, Object> parts = new HashMap<>();
    problem.matrices().forEach((name, matrix) -> parts.put(name, MatrixRow.write(matrix)));
    problem.vectors().forEach((name, vector) -> parts.put(name, Fields.sequence(vector)));
    StructType type = problem.isGlobal() ? GLOBAL : LOCAL;
    Row form = Fields.row(type, Stream.of(type.fieldNames()).map(parts::get).toArray());
    return Fields.row(
        SCHEMA,
        problem.isGlobal() ? null : form,
        problem.isGlobal() ? form : null,
        problem.dimension(),
        Fields.sequence(problem.friction()),
        Words.of(problem.law()));
  }

  static ContactProblem read(Fields fields) {
    if (fields.has("local") == fields.has("global")) {
      throw new IllegalArgumentException("needs exactly one of local, global");
    }
    ContactProblem.Builder builder =
        fields.has("local")
            ? local(fields.struct("local", LOCAL))
            : global(fields.struct("global", GLOBAL));
    if (fields.has("dimension")) {
      builder.dimension(fields.integer("dimension"));
    }
    if (fields.has("law")) {
      builder.law(fields.constant("law", FrictionLaw.values()));
    }
    return builder.friction(fields.numbers("friction")).build();
  }

  private static ContactProblem.Builder local(Fields form) {
    ContactProblem.Builder builder =
        ContactProblem.local(MatrixRow.read(form, "W"), form.numbers("q"));
    return form.has("V") || form.has("R") || form.has("s")
        ? builder.equations(MatrixRow.read(form, "V"), MatrixRow.read(form, "R"), form.numbers("s"))
        : builder;
  }

  private static ContactProblem.Builder global(Fields form) {
    ContactProblem.Builder builder =
        ContactProblem.global(
            MatrixRow.read(form, "M"),
            MatrixRow.read(form, "H"),
            form.numbers("f"),
            form.numbers("w"));
    return form.has("G") || form.has("b")
        ? builder.equations(MatrixRow.read(form, "G"), form.numbers("b"))
        : builder;
  }
}
