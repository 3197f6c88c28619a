package org.mslcp.io.internal.export;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Problem;
import org.mslcp.io.internal.output.MatData;
import org.mslcp.io.internal.output.MatWriter;
import org.mslcp.io.internal.output.OutputFile;

/**
 * Writes a program as SeDuMi's primal, min c'x with Ax = b and x in K, or as its dual, max b'y with
 * c − A'y in the dual cone. The side with the program's sense keeps the optimum's sign.
 */
public final class SedumiWriter {
  private final ConicProgram program;
  private final RowPlaces rows;
  private final DirectConeRows placed;
  private final ComplexEntries transposed = new ComplexEntries();
  private final ComplexEntries cost = new ComplexEntries();

  private SedumiWriter(ConicProgram program) {
    this.program = program;
    rows = new RowPlaces(program.cones());
    placed = new DirectConeRows(program, rows);
  }

  /** Returns whether {@link #prepare} makes a problem SeDuMi's dual. */
  public static boolean writesAsDual(Problem problem) {
    return problem instanceof ConicProgram program && new SedumiWriter(program).suitsDual();
  }

  public static OutputFile.Content prepare(Problem problem, List<String> warnings)
      throws IOException {
    SedumiWriter writer =
        new SedumiWriter(
            ExportPreparation.withoutConstant(Capacity.SEDUMI.admit(problem), warnings));
    return writer.suitsDual() ? writer.asDual(warnings) : writer.asPrimal();
  }

  /** In the primal, a matrix inequality would need an equation for each of its entries. */
  private boolean suitsDual() {
    List<Cone> cones = program.cones();
    return program.maximizes()
        || IntStream.range(0, cones.size())
            .filter(block -> RowPlaces.isMatrix(cones.get(block)))
            .anyMatch(block -> cones.get(block).size() > 1 && !placed.restates(rows.start(block)));
  }

  private OutputFile.Content asDual(List<String> warnings) throws IOException {
    int equations =
        program.cones().stream()
            .filter(cone -> cone.kind() == Cone.Kind.ZERO)
            .mapToInt(Cone::size)
            .sum();
    SedumiLayout layout = new SedumiLayout(program.cones(), rows, equations);
    ExportPreparation.forEachNonzero(
        program.matrix(), (row, column, value) -> layout.add(transposed, row, column, -value));
    ExportPreparation.forEachNonzero(
        program.offset(), (row, column, value) -> layout.add(cost, row, 0, value));
    return content(layout, ExportPreparation.cost(program, true, warnings));
  }

  /** x holds the free unknowns and then the cones; a row that is no unknown gets a slack there. */
  private OutputFile.Content asPrimal() throws IOException {
    double[] linear = program.linear();
    int[] free = numbered(linear.length, column -> placed.rowOf(column) == DirectConeRows.FREE);
    int[] equations = numbered(program.matrix().rows(), row -> !placed.restates(row));
    SedumiLayout layout = new SedumiLayout(program.cones(), rows, free[linear.length]);
    for (int column = 0; column < linear.length; column++) {
      addUnknown(layout, cost, free, column, 0, linear[column]);
    }
    ExportPreparation.forEachNonzero(
        program.matrix(),
        (row, column, value) -> {
          if (!placed.restates(row)) {
            addUnknown(layout, transposed, free, column, equations[row], value);
          }
        });
    for (int row = 0; row < program.matrix().rows(); row++) {
      if (!placed.restates(row) && rows.place(row).cone().kind() != Cone.Kind.ZERO) {
        layout.add(transposed, row, equations[row], -1);
      }
    }
    double[] sides = new double[equations[program.matrix().rows()]];
    ExportPreparation.forEachNonzero(
        program.offset(), (row, column, value) -> sides[equations[row]] = -value);
    return content(layout, sides);
  }

  private void addUnknown(
      SedumiLayout layout,
      ComplexEntries into,
      int[] free,
      int unknown,
      int equation,
      double value) {
    if (placed.rowOf(unknown) == DirectConeRows.FREE) {
      into.add(free[unknown], equation, false, value);
    } else {
      layout.add(into, placed.rowOf(unknown), equation, value);
    }
  }

  /** For each index up to and with the length, how many before it are chosen. */
  private static int[] numbered(int length, IntPredicate chosen) {
    int[] before = new int[length + 1];
    for (int k = 0; k < length; k++) {
      before[k + 1] = before[k] + (chosen.test(k) ? 1 : 0);
    }
    return before;
  }

  /** A' has a pointer for each equation, where A would have one for each entry of x. */
  private OutputFile.Content content(SedumiLayout layout, double[] sides) {
    return out -> {
      MatWriter file = new MatWriter(out);
      file.write("At", transposed.toMat(layout.length(), sides.length));
      file.write("b", MatData.column(sides));
      file.write("c", cost.toMat(layout.length(), 1));
      file.write("K", layout.struct());
    };
  }
}
