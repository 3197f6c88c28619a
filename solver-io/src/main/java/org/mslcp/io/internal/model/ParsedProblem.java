package org.mslcp.io.internal.model;

import java.util.List;
import org.mslcp.ComplementarityProblem;
import org.mslcp.ComplementaritySolution;
import org.mslcp.ConicProgram;
import org.mslcp.Problem;
import org.mslcp.ProgramSolution;
import org.mslcp.Solution;

/** What a reader returns: the problem, the way back to the file's terms, and any warnings. */
public record ParsedProblem(Problem problem, Terms terms, List<String> warnings) {
  public ParsedProblem {
    warnings = List.copyOf(warnings);
  }

  /** Whether a solution has the problem's kind and sizes. */
  public boolean fits(Solution solution) {
    if (problem instanceof ConicProgram program) {
      return solution instanceof ProgramSolution answer
          && answer.x().length == program.matrix().columns()
          && answer.multipliers().length == program.matrix().rows();
    }
    ComplementarityProblem lcp = (ComplementarityProblem) problem;
    return solution instanceof ComplementaritySolution answer
        && answer.y().length == lcp.free()
        && answer.x().length == lcp.matrix().rows() - lcp.free();
  }
}
