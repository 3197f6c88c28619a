package org.mslcp.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.mslcp.io.internal.model.Words;
import scala.collection.Seq;
import scala.collection.immutable.ArraySeq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Reads a struct by its fields' names. Users make rows with SQL or from JSON, so an absent field
 * counts as null and numbers may be of any type. A fault's message gives the whole path to it.
 */
final class Fields {
  static final DataType DOUBLES = DataTypes.createArrayType(DataTypes.DoubleType, false);
  static final DataType INTEGERS = DataTypes.createArrayType(DataTypes.IntegerType, false);

  private final Row row;
  private final String path;

  /** A misspelt field is refused, since dropping it would have another problem solved. */
  Fields(@Nullable Object struct, StructType schema, String path) {
    this.row = as(Row.class, struct, path, "a struct");
    this.path = path;
    if (row.schema() == null) {
      throw fault(path, "has no schema");
    }
    for (String name : row.schema().fieldNames()) {
      if (has(name) && schema.getFieldIndex(name).isEmpty()) {
        throw fault(path(name), "is none of " + String.join(", ", schema.fieldNames()));
      }
    }
  }

  static Row row(StructType schema, @Nullable Object... values) {
    return new GenericRowWithSchema(values, schema);
  }

  /** Presents an array as Spark presents its own, without a copy. */
  static Object sequence(Object array) {
    return ArraySeq.unsafeWrapArray(array);
  }

  boolean has(String name) {
    return value(name) != null;
  }

  Fields struct(String name, StructType schema) {
    return new Fields(value(name), schema, path(name));
  }

  List<Fields> structs(String name, StructType schema) {
    List<Fields> structs = new ArrayList<>();
    for (Object element : list(name)) {
      structs.add(new Fields(element, schema, path(name) + "[" + structs.size() + "]"));
    }
    return structs;
  }

  boolean flag(String name) {
    return has(name) && as(Boolean.class, value(name), path(name), "a boolean");
  }

  double number(String name) {
    return number(value(name), path(name));
  }

  private static double number(@Nullable Object value, String path) {
    return as(Number.class, value, path, "a number").doubleValue();
  }

  int integer(String name) {
    return integer(value(name), path(name));
  }

  private static int integer(@Nullable Object value, String path) {
    double number = number(value, path);
    if ((int) number != number) {
      throw fault(path, value + " is not a 32-bit integer");
    }
    return (int) number;
  }

  double[] numbers(String name) {
    String element = "an element of " + path(name);
    return list(name).stream().mapToDouble(value -> number(value, element)).toArray();
  }

  int[] integers(String name) {
    String element = "an element of " + path(name);
    return list(name).stream().mapToInt(value -> integer(value, element)).toArray();
  }

  <E extends Enum<E>> E constant(String name, E[] choices) {
    String text = as(String.class, value(name), path(name), "a string");
    for (E choice : choices) {
      if (Words.of(choice).equals(text)) {
        return choice;
      }
    }
    String known = Arrays.stream(choices).map(Words::of).collect(Collectors.joining(", "));
    throw fault(path(name), "'" + text + "' is none of " + known);
  }

  /** Makes something of this struct, and adds the path to a refusal by the solver's builders. */
  <T> T read(Function<Fields, T> reader) {
    try {
      return reader.apply(this);
    } catch (IllegalArgumentException refusal) {
      String message = String.valueOf(refusal.getMessage());
      throw message.contains(path)
          ? refusal
          : new IllegalArgumentException(path + ": " + message, refusal);
    }
  }

  private static <T> T as(Class<T> type, @Nullable Object value, String path, String expected) {
    if (value == null || !type.isInstance(value)) {
      throw fault(path, value == null ? "is missing" : "is not " + expected);
    }
    return type.cast(value);
  }

  private List<?> list(String name) {
    Seq<?> elements = as(Seq.class, value(name), path(name), "an array");
    return CollectionConverters.asJava(elements);
  }

  private @Nullable Object value(String name) {
    return row.schema().getFieldIndex(name).isDefined() ? row.get(row.fieldIndex(name)) : null;
  }

  private String path(String name) {
    return path + "." + name;
  }

  private static IllegalArgumentException fault(String path, String cause) {
    return new IllegalArgumentException(path + ": " + cause);
  }
}
