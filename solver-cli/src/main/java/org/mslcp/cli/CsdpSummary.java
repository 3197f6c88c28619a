package org.mslcp.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import org.mslcp.ConicProgram;
import org.mslcp.JordanAlgebra;
import org.mslcp.ProgramSolution;
import org.mslcp.Status;
import org.mslcp.Verification;
import org.mslcp.Verification.Part;
import org.mslcp.Verifier;
import org.mslcp.io.internal.model.Triangles;
import org.mslcp.io.internal.model.VectorArithmetic;

/**
 * A result in CSDP's exit codes and closing lines. Its a, C, y and X are the program's c, −b, x and
 * multipliers, so its primal problem is the program's dual.
 */
final class CsdpSummary {
  private static final int SOLVED = 0;
  private static final int PRIMAL_INFEASIBLE = 1;
  private static final int DUAL_INFEASIBLE = 2;
  private static final int PARTIAL_SUCCESS = 3;
  private static final int ITERATION_LIMIT = 4;
  private static final int NO_PROGRESS = 7;
  private static final int SIGNAL = 10;

  /** CSDP calls it a partial success if no tolerance is missed by more than this factor. */
  private static final double PARTIAL_FACTOR = 1000;

  private final ConicProgram program;
  private final ProgramSolution solution;
  private final Verification found;
  private final int exitCode;

  CsdpSummary(
      ConicProgram program, ProgramSolution solution, Status status, CsdpParameters parameters) {
    this.program = program;
    this.solution = solution;
    found =
        Verifier.create(parameters.settings())
            .verify(program, solution.status(), solution.unknowns());
    exitCode =
        switch (status) {
          case SOLVED -> SOLVED;
          case DUAL_INFEASIBLE -> PRIMAL_INFEASIBLE;
          case INFEASIBLE -> DUAL_INFEASIBLE;
          case CANCELLED -> SIGNAL;
          default -> unfinished(status, parameters);
        };
  }

  /**
   * A point may miss the strictest tolerance and still meet each of the three. One that meets even
   * the strictest was doubted by the solver for another reason, and is no success.
   */
  private int unfinished(Status status, CsdpParameters parameters) {
    if (parameters.excess(found) <= 1 && !found.holds()) {
      return SOLVED;
    }
    if (parameters.excessWithChosenGap(found) <= PARTIAL_FACTOR) {
      return PARTIAL_SUCCESS;
    }
    return status == Status.ITERATION_LIMIT ? ITERATION_LIMIT : NO_PROGRESS;
  }

  int exitCode() {
    return exitCode;
  }

  void print(PrintWriter out) {
    out.println();
    if (solution.face().isPresent()) {
      out.println(
          "X is confined to a face of the cone; Z is semidefinite, and measured, only there");
    }
    switch (exitCode) {
      case SOLVED -> printPoint("Success: SDP solved", out);
      case PRIMAL_INFEASIBLE -> printPrimalCertificate(out);
      case DUAL_INFEASIBLE -> printDualCertificate(out);
      case PARTIAL_SUCCESS -> printPoint("Partial Success: SDP solved with reduced accuracy", out);
      default -> printPoint("Failure: return code is " + exitCode + " ", out);
    }
  }

  /** Z is A'y − C itself, so the third DIMACS error is zero and the fourth shows any violation. */
  private void printPoint(String verdict, PrintWriter out) {
    double primal = found.dualObjective().orElseThrow();
    double dual = found.objective().orElseThrow();
    double objectives = 1 + Math.abs(primal) + Math.abs(dual);
    double gap = (dual - primal) / objectives;
    double product = VectorArithmetic.dot(solution.multipliers(), solution.slack()) / objectives;
    double[] a = program.linear();
    double[] c = offset();
    double residual = error(Part.STATIONARITY) * (1 + VectorArithmetic.largest(a));
    double violation = error(Part.CONSTRAINT) * (1 + VectorArithmetic.largest(c));
    out.println(verdict);
    line(out, "Primal objective value: %.7e ", primal);
    line(out, "Dual objective value: %.7e ", dual);
    line(out, "Relative primal infeasibility: %.2e ", residual / (1 + norm(a)));
    line(out, "Relative dual infeasibility: %.2e ", violation / (1 + norm(c)));
    line(out, "Real Relative Gap: %.2e ", gap);
    line(out, "XZ Relative Gap: %.2e ", product);
    line(
        out,
        "DIMACS error measures: %.2e %.2e %.2e %.2e %.2e %.2e",
        error(Part.STATIONARITY),
        error(Part.CONE),
        0.0,
        violation / (1 + largestEntry(c)),
        gap,
        product);
  }

  /** Here Z is the semidefinite matrix nearest to A'y. */
  private void printPrimalCertificate(PrintWriter out) {
    double[] eigenvalues = algebra().decompose(solution.slack()).eigenvalues();
    out.println("Success: SDP is primal infeasible");
    line(
        out,
        "Certificate of primal infeasibility: a'*y=%.5e, ||A'(y)-Z||=%.5e",
        VectorArithmetic.dot(program.linear(), solution.x()),
        norm(Arrays.stream(eigenvalues).filter(value -> value < 0).toArray()));
  }

  private void printDualCertificate(PrintWriter out) {
    double[] multipliers = solution.multipliers();
    double[] image = new double[program.matrix().columns()];
    program.matrix().forEachEntry((row, k, value) -> image[k] += value * multipliers[row]);
    out.println("Success: SDP is dual infeasible");
    line(
        out,
        "Certificate of dual infeasibility: tr(CX)=%.5e, ||A(X)||=%.5e",
        -VectorArithmetic.dot(offset(), multipliers),
        norm(image));
  }

  private double error(Part part) {
    return found.measures().stream()
        .filter(measure -> measure.part() == part)
        .mapToDouble(Verification.Measure::error)
        .findFirst()
        .orElse(Double.NaN);
  }

  private double[] offset() {
    return program.offset().multiply(new double[] {1});
  }

  private JordanAlgebra algebra() {
    return JordanAlgebra.of(program.cones());
  }

  private double largestEntry(double[] coordinates) {
    return Triangles.unscaled(program.cones(), coordinates, 0).stream()
        .mapToDouble(VectorArithmetic::largest)
        .max()
        .orElse(0);
  }

  private static double norm(double[] values) {
    return Math.sqrt(VectorArithmetic.dot(values, values));
  }

  private static void line(PrintWriter out, String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values));
  }
}
