package org.mslcp.io.internal.model;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.mslcp.ContactProblem;
import org.mslcp.ContactSolution;
import org.mslcp.Matrix;
import org.mslcp.Solution;
import org.mslcp.Status;
import org.mslcp.Unknowns;
import org.mslcp.Verification;

/** FCLIB's r and u; v for the global form, and l where there are equations. */
public record ContactTerms(ContactProblem problem) implements FileTerms {
  @Override
  public void describe(Solution solution, VectorSink sink) throws IOException {
    ContactSolution answer = (ContactSolution) solution;
    sink.vector("r", answer.forces());
    if (answer.status() != Status.INFEASIBLE) {
      sink.vector("u", answer.velocities());
    }
    if (problem.isGlobal()) {
      sink.vector("v", answer.bodyVelocities());
    }
    if (answer.multipliers().length > 0) {
      sink.vector("l", answer.multipliers());
    }
  }

  @Override
  public Unknowns restore(Status status, VectorSource source) throws IOException {
    double[] r = source.vector("r", forces());
    double[] v = source.vector("v", bodies());
    double[] l = source.vector("l", problem.complementarity().free() - bodies());
    if (status != Status.INFEASIBLE) {
      source
          .confirming(VectorArithmetic.largestOrOne(problem.complementarity().offset()))
          .vector("u", velocities(r, v, l));
    }
    double[] free = Arrays.copyOf(v, v.length + l.length);
    System.arraycopy(l, 0, free, v.length, l.length);
    return Unknowns.of(r, free);
  }

  @Override
  public String place(Verification.Part part, int index) {
    if (index >= forces()) {
      int row = index - forces();
      return "the equation of " + (row < bodies() ? "v[" + row : "l[" + (row - bodies())) + "]";
    }
    int first = index - index % problem.dimension();
    return (part == Verification.Part.CONSTRAINT ? "u[" : "r[")
        + first
        + ".."
        + (first + problem.dimension() - 1)
        + "], of contact "
        + first / problem.dimension();
  }

  private int forces() {
    return problem.contacts() * problem.dimension();
  }

  private int bodies() {
    return problem.isGlobal() ? matrix("M").rows() : 0;
  }

  /** Wr + Vl + q, or H'v + w. */
  private double[] velocities(double[] r, double[] v, double[] l) {
    double[] u = Objects.requireNonNull(problem.vectors().get(problem.isGlobal() ? "w" : "q"));
    if (problem.isGlobal()) {
      matrix("H").forEachEntry((row, column, value) -> u[column] += value * v[row]);
      return u;
    }
    double[] unconstrained = VectorArithmetic.image(matrix("W"), u, r);
    return l.length == 0 ? unconstrained : VectorArithmetic.image(matrix("V"), unconstrained, l);
  }

  private Matrix matrix(String name) {
    return Objects.requireNonNull(problem.matrices().get(name));
  }
}
