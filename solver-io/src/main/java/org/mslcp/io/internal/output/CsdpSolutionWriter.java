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
import org.mslcp.io.internal.model.VectorArithmetic;
import org.mslcp.io.internal.solution.CsdpLayout;

/** Writes a solution of an SDPA problem in {@link CsdpLayout}. */
public final class CsdpSolutionWriter {
  /** A Cholesky factorisation needs the least eigenvalue to be this share of the largest entry. */
  private static final double MARGIN = 1e-13;

  /** Z is moved this share of the way to where a centred point's would be. */
  private static final double CENTRING = 0.3;

  /** And this share where the error leaves no room. */
  private static final double LEAST_CENTRING = 1e-3;

  private CsdpSolutionWriter() {}

  public static void write(ConicProgram program, ProgramSolution solution, OutputStream out)
      throws IOException {
    List<Cone> cones = program.cones();
    boolean ray =
        solution.status() == Status.INFEASIBLE || solution.status() == Status.DUAL_INFEASIBLE;
    double[] slack = CsdpLayout.slack(program, solution.x(), ray);
    double[] multipliers = solution.multipliers();
    if (!ray) {
      JordanAlgebra algebra = JordanAlgebra.of(cones);
      // The multipliers are the answer, and move by rounding at most.
      double rounding = MARGIN * VectorArithmetic.largestOrOne(multipliers);
      double shortfall = rounding - leastEigenvalue(algebra, multipliers);
      shift(algebra, shortfall <= 2 * rounding ? shortfall : 0, multipliers);
      shift(algebra, slackShift(algebra, program, solution, slack), slack);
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

  /**
   * CSDP starts only from a definite Z, and cannot step from one that is barely so. Z need not
   * equal Ax + b, so it moves inside, as far as the solution's error leaves room for.
   */
  private static double slackShift(
      JordanAlgebra algebra, ConicProgram program, ProgramSolution solution, double[] slack) {
    double[] multipliers = solution.multipliers();
    double least = leastEigenvalue(algebra, slack);
    double trace = VectorArithmetic.dot(algebra.identity(), multipliers);
    double gapShare = trace > 0 ? Math.abs(VectorArithmetic.dot(slack, multipliers)) / trace : 0;
    double wanted = CENTRING * Math.max(-least, gapShare) - least;
    double scale = 1 + VectorArithmetic.largest(program.offset().multiply(new double[] {1}));
    double needed =
        Math.max(MARGIN * VectorArithmetic.largestOrOne(slack), -LEAST_CENTRING * least) - least;
    return Math.max(needed, Math.min(wanted, scale * solution.error()));
  }

  private static double leastEigenvalue(JordanAlgebra algebra, double[] blocks) {
    return Arrays.stream(algebra.decompose(blocks).eigenvalues()).min().orElseThrow();
  }

  /** Adds a multiple of the identity, if it is positive. */
  private static void shift(JordanAlgebra algebra, double amount, double[] blocks) {
    if (amount > 0) {
      double[] identity = algebra.identity();
      Arrays.setAll(blocks, k -> blocks[k] + amount * identity[k]);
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
