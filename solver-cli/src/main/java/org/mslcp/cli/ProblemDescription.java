package org.mslcp.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.mslcp.ComplementarityProblem;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;
import org.mslcp.Problem;
import org.mslcp.io.ProblemFile;

/** Prints a problem's kind, sizes and cones. */
final class ProblemDescription {
  private ProblemDescription() {}

  static void print(Path path, ProblemFile file, PrintWriter out) {
    out.println(Labels.field("file", path + " (" + Labels.of(file.format()) + ")"));
    out.println(Labels.field("problem", sizes(file.problem())));
    out.println(Labels.field("cones", cones(file.problem().cones())));
    out.flush();
  }

  private static String sizes(Problem problem) {
    if (problem instanceof ConicProgram program) {
      Matrix matrix = program.matrix();
      int quadratic = program.quadratic().entryCount();
      return (program.maximizes() ? "maximise: " : "minimise: ")
          + matrix.columns()
          + " unknowns, "
          + matrix.rows()
          + " rows, "
          + matrix.entryCount()
          + " entries"
          + (quadratic > 0 ? ", " + quadratic + " quadratic entries" : "");
    }
    ComplementarityProblem lcp = (ComplementarityProblem) problem;
    return "complementarity: "
        + lcp.matrix().columns()
        + " unknowns ("
        + lcp.free()
        + " free), "
        + lcp.matrix().entryCount()
        + " entries";
  }

  /** One phrase for each kind, since a problem may have thousands of cones. */
  private static String cones(List<Cone> cones) {
    Map<Cone.Kind, IntSummaryStatistics> kinds = new TreeMap<>();
    for (Cone cone : cones) {
      kinds.computeIfAbsent(cone.kind(), unused -> new IntSummaryStatistics()).accept(cone.size());
    }
    StringJoiner phrases = new StringJoiner(", ").setEmptyValue("none");
    kinds.forEach((kind, sizes) -> phrases.add(phrase(kind, sizes)));
    return phrases.toString();
  }

  private static String phrase(Cone.Kind kind, IntSummaryStatistics sizes) {
    if (kind == Cone.Kind.ZERO || kind == Cone.Kind.NONNEGATIVE) {
      return Labels.of(kind) + "(" + sizes.getSum() + ")";
    }
    String range =
        sizes.getMin() + (sizes.getMax() > sizes.getMin() ? " to " + sizes.getMax() : "");
    return (sizes.getCount() > 1 ? sizes.getCount() + " x " : "")
        + Labels.of(kind)
        + "("
        + range
        + ")";
  }
}
