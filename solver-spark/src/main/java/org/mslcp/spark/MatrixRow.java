package org.mslcp.spark;

import static org.apache.spark.sql.types.DataTypes.IntegerType;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.mslcp.Matrix;

/** A matrix as a struct of triplets. */
final class MatrixRow {
  static final StructType SCHEMA =
      new StructType()
          .add("rows", IntegerType)
          .add("columns", IntegerType)
          .add("rowIndices", Fields.INTEGERS)
          .add("columnIndices", Fields.INTEGERS)
          .add("values", Fields.DOUBLES);

  private MatrixRow() {}

  static Row write(Matrix matrix) {
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    matrix.forEachEntry(
        (row, column, value) -> {
          rows.add(row);
          columns.add(column);
          values.add(value);
        });
    return Fields.row(
        SCHEMA,
        matrix.rows(),
        matrix.columns(),
        Fields.sequence(rows.build().toArray()),
        Fields.sequence(columns.build().toArray()),
        Fields.sequence(values.build().toArray()));
  }

  static Matrix read(Fields parent, String name) {
    return parent
        .struct(name, SCHEMA)
        .read(
            matrix ->
                Matrix.sparse(
                    matrix.integer("rows"),
                    matrix.integer("columns"),
                    matrix.integers("rowIndices"),
                    matrix.integers("columnIndices"),
                    matrix.numbers("values")));
  }
}
