package org.mslcp.io.internal.sedumi;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mslcp.ConicProgram;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.mat.MatFile;
import org.mslcp.io.internal.mat.MatValue;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.Limits;
import org.mslcp.io.internal.model.ParsedProblem;

/** Reads min c'x with Ax = b and x in K, as its dual: max b'y with c − A'y in the dual cone. */
public final class SedumiReader {
  private static final Set<String> VARIABLES = Set.of("A", "At", "b", "c", "K");

  private final Map<String, MatValue> variables;
  private final List<String> warnings = new ArrayList<>();

  private SedumiReader(Map<String, MatValue> variables) {
    this.variables = variables;
  }

  public static ParsedProblem read(InputStream in) throws IOException {
    return new SedumiReader(MatFile.read(in, VARIABLES)).result();
  }

  private ParsedProblem result() {
    if (!(variable("K") instanceof MatValue.Struct struct)) {
      throw new BadInput("K must be a struct");
    }
    SedumiCones cones = new SedumiCones(struct, warnings);
    MatValue.Numeric b = vector("b");
    MatValue.Numeric c = vector("c");
    if (c.length() != cones.length()) {
      throw new BadInput("c has length " + c.length() + ", but K needs " + cones.length());
    }
    int unknowns = (int) b.length();
    Entries matrix = packedMatrix(cones, unknowns);
    Limits.requireBacked(unknowns, "equations", (long) matrix.size() + b.entries().size(), 0);
    Entries offset = new Entries();
    c.entries().forEach((row, column, value) -> cones.pack(row + column, value, offset, 0));
    ConicProgram program =
        ConicProgram.builder()
            .maximize(b.entries().toVector(unknowns))
            .cones(cones.cones())
            .matrix(matrix.toMatrix(cones.rows(), unknowns))
            .offset(offset.toMatrix(cones.rows(), 1))
            .build();
    return new ParsedProblem(program, new SedumiTerms(program, cones), warnings);
  }

  /** −A'. Files often hold A' under the name A, so the shape is trusted before the name. */
  private Entries packedMatrix(SedumiCones cones, int equations) {
    String name = variables.containsKey("At") && !variables.containsKey("A") ? "At" : "A";
    MatValue.Numeric given = numeric(name);
    Entries matrix = new Entries();
    if (equations == 0 && given.length() == 0) {
      return matrix;
    }
    boolean plain = given.rows() == equations && given.columns() == cones.length();
    boolean transposed = given.rows() == cones.length() && given.columns() == equations;
    if (!plain && !transposed) {
      throw new BadInput(
          name
              + " is "
              + given.shape()
              + ", but b and K need "
              + equations
              + " x "
              + cones.length()
              + " or its transpose");
    }
    if (plain && transposed) {
      transposed = name.equals("At");
      if (equations > 1) {
        warnings.add(
            name
                + " is square, so by its name each "
                + (transposed ? "column" : "row")
                + " is taken as an equation");
      }
    }
    given
        .entries()
        .forEach(
            transposed
                ? (row, column, value) -> cones.pack(row, -value, matrix, column)
                : (row, column, value) -> cones.pack(column, -value, matrix, row));
    return matrix;
  }

  private MatValue.Numeric vector(String name) {
    MatValue.Numeric vector = numeric(name);
    if (vector.rows() > 1 && vector.columns() > 1) {
      throw new BadInput(name + " must be a vector, but is " + vector.shape());
    }
    return vector;
  }

  private MatValue.Numeric numeric(String name) {
    if (!(variable(name) instanceof MatValue.Numeric numeric)) {
      throw new BadInput(name + " must be a numeric matrix");
    }
    if (numeric.complex()) {
      throw new BadInput(name + ": complex data is not supported");
    }
    return numeric;
  }

  private MatValue variable(String name) {
    MatValue value = variables.get(name);
    if (value == null) {
      throw new BadInput(
          "the variable " + name + " is missing; a SeDuMi file holds A or At, b, c and K");
    }
    return value;
  }
}
