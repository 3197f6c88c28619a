package org.mslcp.io.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;
import org.mslcp.io.internal.model.Entries;

/** What several writers need to know of a program, or to change in it. */
final class ExportPreparation {
  private ExportPreparation() {}

  /** Shows the entries that are not stored zeros, column by column. */
  static void forEachNonzero(Matrix matrix, Matrix.EntryVisitor visitor) {
    matrix.forEachEntry(
        (row, column, value) -> {
          if (value != 0) {
            visitor.visit(row, column, value);
          }
        });
  }

  static boolean isQuadratic(ConicProgram program) {
    boolean[] found = {false};
    forEachNonzero(program.quadratic(), (row, column, value) -> found[0] = true);
    return found[0];
  }

  /** The rows with exactly one nonzero entry. */
  static BitSet singletonRows(Matrix matrix) {
    BitSet used = new BitSet();
    BitSet shared = new BitSet();
    forEachNonzero(matrix, (row, column, value) -> (used.get(row) ? shared : used).set(row));
    used.andNot(shared);
    return used;
  }

  /**
   * Makes a linear objective's constant the cost of a further unknown. One inequality holds that at
   * 1 from the side where the objective pushes it, so the interior survives.
   */
  static ConicProgram withoutConstant(ConicProgram program, List<String> warnings) {
    if (program.constant() == 0) {
      return program;
    }
    warnings.add("the objective's constant is the cost of an added unknown, whose optimum is 1");
    int rows = program.matrix().rows();
    int columns = program.matrix().columns();
    double side = (program.constant() > 0) != program.maximizes() ? 1 : -1;
    double[] cost = Arrays.copyOf(program.linear(), columns + 1);
    cost[columns] = program.constant();
    Entries matrix = new Entries();
    program.matrix().forEachEntry(matrix::add);
    matrix.add(rows, columns, side);
    Entries offset = new Entries();
    program.offset().forEachEntry(offset::add);
    offset.add(rows, 0, -side);
    List<Cone> cones = new ArrayList<>(program.cones());
    cones.add(Cone.nonnegative(1));
    ConicProgram.Builder builder = ConicProgram.builder();
    return (program.maximizes() ? builder.maximize(cost) : builder.minimize(cost))
        .cones(cones)
        .matrix(matrix.toMatrix(rows + 1, columns + 1))
        .offset(offset.toMatrix(rows + 1, 1))
        .build();
  }

  /** The linear cost, negated with a warning if the format's sense is not the program's. */
  static double[] cost(ConicProgram program, boolean maximized, List<String> warnings) {
    if (program.maximizes() == maximized) {
      return program.linear();
    }
    warnings.add(
        "the objective is negated, since this form "
            + (maximized ? "maximises" : "minimises")
            + ": the new file's optimum is minus the original's");
    return Arrays.stream(program.linear()).map(value -> -value).toArray();
  }
}
