package org.mslcp.io.internal.solution;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mslcp.ProgramSolution;
import org.mslcp.Solution;
import org.mslcp.io.internal.model.ContactTerms;
import org.mslcp.io.internal.model.FileTerms;
import org.mslcp.io.internal.model.Words;

/** The words and numbers that precede the vectors in a JSON or MAT solution. */
public final class SolutionHeader {
  static final String FORMAT = "mslcp-solution";

  /** A file is written in the earliest version that holds it. */
  static final int FACTOR_VERSION = 2;

  /** The latest version. */
  static final int FACE_VERSION = 3;

  private SolutionHeader() {}

  /** The members in their order: strings, integers and finite doubles. */
  public static Map<String, Object> of(Solution solution, FileTerms terms, boolean factors) {
    Map<String, Object> header = new LinkedHashMap<>();
    header.put("format", FORMAT);
    boolean onFace = solution instanceof ProgramSolution program && program.face().isPresent();
    header.put("version", onFace ? FACE_VERSION : factors ? FACTOR_VERSION : 1);
    header.put("status", Words.of(terms.status(solution.status())));
    header.put("algorithm", Words.of(solution.algorithm()));
    header.put("backend", solution.backend());
    header.put("iterations", solution.iterations());
    header.put("solveSeconds", solution.solveTime().toNanos() / 1e9);
    // JSON has no infinity, and the error of a diverged point can overflow.
    header.put("error", Double.isFinite(solution.error()) ? solution.error() : Double.MAX_VALUE);
    if (solution instanceof ProgramSolution answer
        && Double.isFinite(answer.objective().orElse(Double.NaN))) {
      header.put("objective", answer.objective().getAsDouble());
    }
    if (terms instanceof ContactTerms contact) {
      header.put("friction", Words.of(contact.problem().law()));
    }
    return header;
  }
}
