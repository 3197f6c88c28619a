package org.mslcp.io.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.JordanAlgebra;
import org.mslcp.ProgramSolution;
import org.mslcp.Status;
import org.mslcp.io.internal.model.Vectors;
import org.mslcp.io.internal.solution.CsdpLayout;

/** Writes a solution of an SDPA problem in {@link CsdpLayout}. */
public final class CsdpSolutionWriter {
  /** A Cholesky factorisation needs the least eigenvalue to be this share of the largest entry. */
  private static final double MARGIN = 1e-13;

  private CsdpSolutionWriter() {}

  public static void write(ConicProgram program, ProgramSolution solution, OutputStream out)
      throws IOException {
    List<Cone> cones = program.cones();
    boolean ray =
        solution.status() == Status.INFEASIBLE || solution.status() == Status.DUAL_INFEASIBLE;
    double[] slack = CsdpLayout.slack(program, solution.x(), ray);
    double[] multipliers = solution.multipliers();
    if (!ray) {
      // CSDP starts only from definite matrices. Its Z need not equal Ax + b, so it may move as far
      // as it must; the multipliers are the answer, and move by rounding at most.
      moveInside(cones, slack, Double.POSITIVE_INFINITY);
      moveInside(cones, multipliers, 2 * MARGIN * Vectors.largest(multipliers));
    }
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
    for (double value : solution.x()) {
      text.write(digits(value) + " ");
    }
    text.write('\n');
    writeMatrix(CsdpLayout.SLACK, cones, CsdpLayout.unscale(cones, slack), text);
    writeMatrix(CsdpLayout.MULTIPLIERS, cones, CsdpLayout.unscale(cones, multipliers), text);
    text.flush();
  }

  /** Adds the least multiple of the identity that makes the blocks definite, up to a limit. */
  private static void moveInside(List<Cone> cones, double[] blocks, double most) {
    JordanAlgebra algebra = JordanAlgebra.of(cones);
    double least = Arrays.stream(algebra.decompose(blocks).eigenvalues()).min().orElseThrow();
    double shift = MARGIN * Vectors.largestOrOne(blocks) - least;
    if (shift > 0 && shift <= most) {
      double[] identity = algebra.identity();
      Arrays.setAll(blocks, k -> blocks[k] + shift * identity[k]);
    }
  }

  private static void writeMatrix(int matrix, List<Cone> cones, double[] entries, Writer text)
      throws IOException {
    CsdpLayout.forEachEntry(
        cones,
        (block, row, column, k) -> {
          if (entries[k] != 0) {
            text.write(
                matrix + " " + block + " " + row + " " + column + " " + digits(entries[k]) + "\n");
          }
        });
  }

  /** The shortest digits that read back as the same double. */
  private static String digits(double value) {
    return NumberOutput.toString(value, true).replace('E', 'e');
  }
}
