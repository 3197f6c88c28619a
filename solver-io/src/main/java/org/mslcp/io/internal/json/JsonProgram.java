package org.mslcp.io.internal.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;
import org.mslcp.io.internal.model.BlockTerms;
import org.mslcp.io.internal.model.ConeRow;
import org.mslcp.io.internal.model.ConeRuns;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.ParsedProblem;
import org.mslcp.io.internal.model.SizeLimits;

/** Reads the conic program of a JSON problem of version 2. */
final class JsonProgram {
  private final JsonMembers members;
  private final List<Step> steps = new ArrayList<>();
  private ConeRuns cones = new ConeRuns();
  private Sense sense = Sense.MINIMIZE;
  private ConicProgram.ViolationScale scale = ConicProgram.ViolationScale.ROW_BY_ROW;
  private double constant;

  private enum Sense {
    MINIMIZE,
    MAXIMIZE
  }

  /** A product of an m by k factor and a k by p argument. */
  private record Step(JsonMembers members, int m, int k, int p) {}

  /** Its solutions have x, and a block of Y for each cone. */
  private record Naming(ConicProgram program) implements BlockTerms {
    @Override
    public String column(int column) {
      return "x[" + column + "]";
    }

    @Override
    public String constraint(int row) {
      ConeRow place = ConeRow.of(program.cones(), row);
      return place.standsAlone() ? "row " + row : "cone " + place.number() + ", from row " + row;
    }
  }

  private JsonProgram(JsonCursor json) throws IOException {
    members = new JsonMembers(json, "the program");
    while (json.nextMember()) {
      switch (json.key()) {
        case "sense" -> sense = json.choice("the sense", Sense.class);
        case "violations" -> scale = json.choice("violations", ConicProgram.ViolationScale.class);
        case "constant" -> constant = json.number("the constant");
        case "cones" -> cones = JsonCones.read(json, true);
        case "c" -> members.readVector(json);
        case "A", "P" -> members.readMatrix(json);
        case "b" -> readOffset(json);
        case "products" -> readProducts(json);
        default -> throw json.unknownKey("the program");
      }
    }
  }

  static ParsedProblem read(JsonCursor json) throws IOException {
    JsonProgram reader = new JsonProgram(json);
    ConicProgram program = reader.members.building(reader::program);
    return new ParsedProblem(program, new Naming(program), List.of());
  }

  private void readOffset(JsonCursor json) throws IOException {
    Entries column = new Entries();
    if (json.atObject()) {
      members.readMatrix(json);
      return;
    }
    long line = json.line();
    double[] values = json.numbers("b");
    for (int row = 0; row < values.length; row++) {
      column.add(row, 0, values[row]);
    }
    members.put("b", new JsonMatrix.Rows("b", column, values.length, 1, line));
  }

  private void readProducts(JsonCursor json) throws IOException {
    json.requireList("products");
    while (json.nextElement()) {
      JsonMembers parts = new JsonMembers(json, "a product");
      Map<String, Integer> sizes = new HashMap<>();
      while (json.nextMember()) {
        switch (json.key()) {
          case "rows", "inner", "columns" ->
              sizes.put(json.key(), json.count("a product's " + json.key()));
          case "factor", "argument" -> parts.readMatrix(json);
          default -> throw json.unknownKey("a product");
        }
      }
      steps.add(
          new Step(
              parts,
              parts.present(sizes.get("rows"), "rows"),
              parts.present(sizes.get("inner"), "inner"),
              parts.present(sizes.get("columns"), "columns")));
    }
  }

  private ConicProgram program() {
    double[] c = members.vector("c");
    int rows = cones.dimension();
    SizeLimits.requireBacked(cones.count(), "cones", members.entries(), members.line());
    ConicProgram.Builder builder = ConicProgram.builder();
    builder = sense == Sense.MAXIMIZE ? builder.maximize(c) : builder.minimize(c);
    builder =
        members.has("P") ? builder.quadratic(members.matrix("P", c.length, c.length)) : builder;
    builder = members.has("b") ? builder.offset(members.matrix("b", rows, 1)) : builder;
    builder = rows > 0 || members.has("A") ? builder.matrix(matrix(rows, c.length)) : builder;
    return builder.constant(constant).cones(cones.expand()).violationScale(scale).build();
  }

  private Matrix matrix(int rows, int unknowns) {
    long entries =
        members.entries() + steps.stream().mapToLong(step -> step.members.entries()).sum();
    List<Matrix.Product> products = new ArrayList<>();
    long length = unknowns;
    long declared = 0;
    for (Step step : steps) {
      long argument = (long) step.k * step.p;
      long result = (long) step.m * step.p;
      SizeLimits.requireDimension(Math.max(argument, length + result), step.members.line());
      declared += step.k + argument + result;
      SizeLimits.requireBacked(declared, "entries of products", entries, step.members.line());
      products.add(
          new Matrix.Product(
              step.members.matrix("factor", step.m, step.k),
              step.members.matrix("argument", (int) argument, (int) length)));
      length += result;
    }
    return Matrix.factored(members.matrix("A", rows, (int) length), products);
  }
}
