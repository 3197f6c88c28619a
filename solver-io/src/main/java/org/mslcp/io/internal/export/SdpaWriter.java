package org.mslcp.io.internal.export;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Problem;
import org.mslcp.io.internal.output.OutputFile;

/** Writes the sparse form of: minimise c'x with x₁F₁ + … + xₘFₘ − F₀ positive semidefinite. */
public final class SdpaWriter {
  private final ConicProgram program;
  private final double[] cost;
  private final List<Cone> blocks;
  private final RowPlaces rows;

  private SdpaWriter(ConicProgram program, double[] cost) {
    this.program = program;
    this.cost = cost;
    blocks = program.cones().stream().filter(cone -> cone.dimension() > 0).toList();
    rows = new RowPlaces(blocks);
  }

  public static OutputFile.Content prepare(Problem problem, List<String> warnings)
      throws IOException {
    ConicProgram program =
        ExportPreparation.withoutConstant(Capacity.SDPA.admit(problem), warnings);
    SdpaWriter writer = new SdpaWriter(program, ExportPreparation.cost(program, false, warnings));
    if (writer.blocks.stream().anyMatch(cone -> cone.kind() == Cone.Kind.ZERO)) {
      warnings.add(
          "each equation is written as two inequalities; that leaves no interior, which can cost"
              + " other solvers accuracy");
    }
    return TextOutput.content(writer::write);
  }

  private void write(TextOutput text) {
    if (program.maximizes()) {
      text.line("\"A maximisation with its objective negated: the true optimum is minus this one.");
    }
    Object[] sizes = blocks.stream().map(SdpaWriter::blockSize).toArray();
    // A file needs a block, so a program without constraints is given 1 ≥ 0.
    boolean unconstrained = sizes.length == 0;
    text.line(cost.length);
    text.line(unconstrained ? 1 : sizes.length);
    text.line(unconstrained ? new Object[] {-1} : sizes);
    text.line(Arrays.stream(cost).boxed().toArray());
    if (unconstrained) {
      text.line(0, 1, 1, 1, -1);
    }
    ExportPreparation.forEachNonzero(
        program.offset(), (row, column, value) -> entry(text, 0, row, -value));
    ExportPreparation.forEachNonzero(
        program.matrix(), (row, column, value) -> entry(text, column + 1, row, value));
  }

  private static long blockSize(Cone cone) {
    return switch (cone.kind()) {
      case PSD, SPARSE_PSD -> cone.size();
      case ZERO -> -2L * cone.size();
      default -> -cone.dimension();
    };
  }

  private void entry(TextOutput text, int matrix, int row, double value) {
    RowPlaces.Place place = rows.place(row);
    text.line(matrix, place.block() + 1, place.j() + 1, place.i() + 1, place.unscaled(value));
    if (place.cone().kind() == Cone.Kind.ZERO) {
      long opposite = 1L + place.cone().size() + place.i();
      text.line(matrix, place.block() + 1, opposite, opposite, -value);
    }
  }
}
