package org.mslcp.io.internal.sedumi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mslcp.BoxProblem;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.mat.MatValue;
import org.mslcp.io.internal.model.BoxTerms;
import org.mslcp.io.internal.model.Entries;
import org.mslcp.io.internal.model.ParsedProblem;
import org.mslcp.io.internal.model.SizeLimits;
import org.mslcp.io.internal.model.StatedCones;

/** The variables M and q, with bounds if there are any: l and u, or lb and ub. */
record MatComplementarity(Variables variables) {
  ParsedProblem problem(StatedCones cones, UnreadVariables unread) {
    ParsedProblem parsed = problem(cones);
    return unread.refuseOrWarn(parsed, variables, variables.real("M").rows());
  }

  private ParsedProblem problem(StatedCones cones) {
    if (variables.values().get("K") instanceof MatValue.Struct) {
      throw new BadInput(
          "K is not read beside M and q; leave it out, and state the cones as an option");
    }
    MatValue.Numeric matrix = variables.real("M").finite("M");
    cones.requireFit(matrix.rows(), matrix.columns(), 0);
    int size = matrix.rows();
    Entries q = vector("q", size).finite("q").entries();
    SizeLimits.requireBacked(size, "unknowns", (long) matrix.entries().size() + q.size(), 0);
    double[] offset = q.toVector(size);
    if (Stream.of("l", "lb", "u", "ub").noneMatch(variables::has)) {
      return cones.problem(matrix.entries(), offset);
    }
    if (cones.isStated()) {
      throw new BadInput("a problem with bounds takes neither cones nor free unknowns");
    }
    BoxProblem box =
        BoxProblem.builder()
            .matrix(matrix.entries().toMatrix(size, size))
            .offset(offset)
            .bounds(bound("l", size, 0), bound("u", size, Double.POSITIVE_INFINITY))
            .build();
    return new ParsedProblem(box, new BoxTerms(box), List.of());
  }

  private double[] bound(String letter, int size, double absent) {
    if (variables.has(letter) && variables.has(letter + "b")) {
      throw new BadInput("both " + letter + " and " + letter + "b are given; keep one");
    }
    String name = variables.has(letter) ? letter : letter + "b";
    if (variables.has(name) && variables.real(name).length() > 0) {
      return vector(name, size).entries().toVector(size);
    }
    double[] bounds = new double[size];
    Arrays.fill(bounds, absent);
    return bounds;
  }

  private MatValue.Numeric vector(String name, int size) {
    MatValue.Numeric vector = variables.real(name).vector(name);
    if (vector.length() != size) {
      throw new BadInput(name + " has length " + vector.length() + ", but M needs " + size);
    }
    return vector;
  }
}
