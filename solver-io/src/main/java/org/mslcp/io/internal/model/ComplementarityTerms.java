package org.mslcp.io.internal.model;

import java.io.IOException;
import java.util.Arrays;
import org.mslcp.ComplementarityProblem;
import org.mslcp.ComplementaritySolution;
import org.mslcp.Solution;
import org.mslcp.Status;
import org.mslcp.Unknowns;
import org.mslcp.Verification;

/** The terms of a file that states M and q as the solver takes them: x, s and y. */
public record ComplementarityTerms(ComplementarityProblem problem) implements FileTerms {
  @Override
  public void describe(Solution solution, VectorSink sink) throws IOException {
    ComplementaritySolution answer = (ComplementaritySolution) solution;
    sink.vector("x", answer.x());
    if (answer.status() != Status.INFEASIBLE) {
      sink.vector("s", answer.s());
    }
    sink.vector("y", answer.y());
  }

  @Override
  public Unknowns restore(Status status, VectorSource source) throws IOException {
    double[] x = source.vector("x", coneRows());
    double[] y = source.vector("y", problem.free());
    if (status != Status.INFEASIBLE) {
      double[] rows = VectorArithmetic.image(problem.matrix(), problem.offset(), x, y);
      source
          .confirming(VectorArithmetic.largestOrOne(problem.offset()))
          .vector("s", Arrays.copyOf(rows, x.length));
    }
    return Unknowns.of(x, y);
  }

  @Override
  public String place(Verification.Part part, int index) {
    int coneRows = coneRows();
    if (index >= coneRows) {
      return "the equation of y[" + (index - coneRows) + "], which is row " + index + " of M";
    }
    String vector = part == Verification.Part.CONE ? "x" : "s";
    ConeRow row = ConeRow.of(problem.cones(), index);
    int last = index + row.cone().dimension() - 1;
    return row.standsAlone()
        ? vector + "[" + index + "]"
        : vector + "[" + index + ".." + last + "], in the cone " + row.cone();
  }

  private int coneRows() {
    return problem.matrix().rows() - problem.free();
  }
}
