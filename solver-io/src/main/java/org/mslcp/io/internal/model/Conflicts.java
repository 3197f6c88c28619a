package org.mslcp.io.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.Conflict;
import org.mslcp.ConicProgram;
import org.mslcp.Solver;
import org.mslcp.Status;
import org.mslcp.Verification;

/** States the constraints of a file's own problem as a program's rows, and finds a conflict. */
public final class Conflicts {
  private Conflicts() {}

  public static Optional<Conflict<String>> find(ParsedProblem parsed, Solver solver) {
    FileTerms terms = parsed.terms();
    if (parsed.problem() instanceof ComplementarityProblem lcp) {
      return find(
          solver, feasibility(lcp), lcp.offset().length, terms, Verification.Part.CONSTRAINT);
    }
    if (!(parsed.problem() instanceof ConicProgram program)) {
      throw new IllegalArgumentException(
          "conflict: only a program, or M and q over cones, has rows that can be left out");
    }
    return terms.status(Status.INFEASIBLE) == Status.INFEASIBLE
        ? find(solver, program, program.matrix().rows(), terms, Verification.Part.CONSTRAINT)
        : find(
            solver,
            dual(program),
            program.matrix().columns(),
            terms,
            Verification.Part.STATIONARITY);
  }

  /** Only so many leading rows are the file's. The others are always kept. */
  private static Optional<Conflict<String>> find(
      Solver solver, ConicProgram program, int rows, FileTerms terms, Verification.Part part) {
    return solver
        .conflict(program, row -> row < rows ? Optional.of(row) : Optional.empty())
        .map(
            found ->
                new Conflict<>(
                    found.members().stream().map(row -> terms.place(part, row)).toList(),
                    found.irreducible()));
  }

  /** Mu + q in the cones and zero after them, and then x in the cones. */
  private static ConicProgram feasibility(ComplementarityProblem lcp) {
    List<Cone> cones = new ArrayList<>(lcp.cones());
    cones.add(Cone.zero(lcp.free()));
    Entries entries = new Entries();
    lcp.matrix().forEachEntry(entries::add);
    return withUnknownsIn(lcp.cones(), lcp.offset().length, cones, entries, lcp.offset());
  }

  /** A'z = c for the minimisation, and then z in the cones. */
  private static ConicProgram dual(ConicProgram program) {
    Entries entries = new Entries();
    program
        .matrix()
        .forEachEntry(
            (row, column, value) -> entries.add(/* row= */ column, /* column= */ row, value));
    double[] offset =
        Arrays.stream(program.linear()).map(c -> program.maximizes() ? c : -c).toArray();
    List<Cone> equations = List.of(Cone.zero(offset.length));
    return withUnknownsIn(program.cones(), program.matrix().rows(), equations, entries, offset);
  }

  /** Adds rows that put the leading unknowns into cones, in which a zero cone leaves them free. */
  private static ConicProgram withUnknownsIn(
      List<Cone> ofUnknowns, int unknowns, List<Cone> ofRows, Entries entries, double[] offset) {
    List<Cone> cones = new ArrayList<>(ofRows);
    int row = offset.length;
    int column = 0;
    for (Cone cone : ofUnknowns) {
      if (cone.kind() != Cone.Kind.ZERO) {
        cones.add(cone);
        for (int k = 0; k < cone.dimension(); k++) {
          entries.add(row++, column + k, 1);
        }
      }
      column += cone.dimension();
    }
    return ConicProgram.builder()
        .minimize(new double[unknowns])
        .cones(cones)
        .matrix(entries.toMatrix(row, unknowns))
        .offset(Arrays.copyOf(offset, row))
        .build();
  }
}
