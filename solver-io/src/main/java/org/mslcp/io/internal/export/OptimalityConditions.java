package org.mslcp.io.internal.export;

import java.util.List;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.io.internal.model.Entries;

/**
 * A program's optimality conditions as a complementarity problem. Its x holds the multipliers z of
 * the cones, and its y the program's unknowns and then the multipliers w of the equations:
 *
 * <pre>
 * s = A₁x + b₁,   0 = ±(Px + c) − A₁'z − A₂'w,   0 = A₂x + b₂
 * </pre>
 */
final class OptimalityConditions {
  private OptimalityConditions() {}

  static ComplementarityProblem of(ConicProgram program) {
    List<Cone> cones =
        program.cones().stream().filter(cone -> cone.kind() != Cone.Kind.ZERO).toList();
    int coordinates = cones.stream().mapToInt(Cone::dimension).sum();
    double[] cost = program.linear();
    int[] places = places(program, coordinates + cost.length);
    double sense = program.maximizes() ? -1 : 1;

    Entries matrix = new Entries();
    program
        .matrix()
        .forEachEntry(
            (row, column, value) -> {
              matrix.add(places[row], coordinates + column, value);
              matrix.add(coordinates + column, places[row], -value);
            });
    program
        .quadratic()
        .forEachEntry((i, j, value) -> matrix.add(coordinates + i, coordinates + j, sense * value));
    double[] offset = new double[places.length + cost.length];
    program.offset().forEachEntry((row, column, value) -> offset[places[row]] = value);
    for (int column = 0; column < cost.length; column++) {
      offset[coordinates + column] = sense * cost[column];
    }
    return ComplementarityProblem.builder()
        .cones(cones)
        .free(offset.length - coordinates)
        .matrix(matrix.toMatrix(offset.length, offset.length))
        .offset(offset)
        .build();
  }

  /** Where each row's multiplier lies among the unknowns. */
  private static int[] places(ConicProgram program, int firstEquation) {
    int[] places = new int[program.matrix().rows()];
    int row = 0;
    int nextInCone = 0;
    int nextEquation = firstEquation;
    for (Cone cone : program.cones()) {
      for (int k = 0; k < cone.dimension(); k++) {
        places[row++] = cone.kind() == Cone.Kind.ZERO ? nextEquation++ : nextInCone++;
      }
    }
    return places;
  }
}
