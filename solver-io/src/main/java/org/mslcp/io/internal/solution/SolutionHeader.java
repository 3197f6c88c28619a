package org.mslcp.io.internal.solution;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.mslcp.ProgramSolution;
import org.mslcp.Solution;
import org.mslcp.io.internal.model.Terms;

/** The words and numbers that precede the vectors in a JSON or MAT solution. */
public final class SolutionHeader {
  static final String FORMAT = "mslcp-solution";
  static final int VERSION = 1;

  private SolutionHeader() {}

  /** The members in their order: strings, integers and finite doubles. */
  public static Map<String, Object> of(Solution solution, Terms terms) {
    Map<String, Object> header = new LinkedHashMap<>();
    header.put("format", FORMAT);
    header.put("version", VERSION);
    header.put("status", label(terms.status(solution.status())));
    header.put("algorithm", label(solution.algorithm()));
    header.put("backend", solution.backend());
    header.put("iterations", solution.iterations());
    header.put("solveSeconds", solution.solveTime().toNanos() / 1e9);
    // JSON has no infinity, and the error of a diverged point can overflow.
    header.put("error", Double.isFinite(solution.error()) ? solution.error() : Double.MAX_VALUE);
    if (solution instanceof ProgramSolution answer
        && Double.isFinite(answer.objective().orElse(Double.NaN))) {
      header.put("objective", answer.objective().getAsDouble());
    }
    return header;
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
