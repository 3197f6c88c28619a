package org.mslcp.io.internal.model;

import java.io.IOException;
import org.mslcp.BoxProblem;
import org.mslcp.BoxSolution;
import org.mslcp.Solution;
import org.mslcp.Status;
import org.mslcp.Unknowns;
import org.mslcp.Verification;

/** The terms of a problem with bounds: z and w = Mz + q. */
public record BoxTerms(BoxProblem problem) implements FileTerms {
  @Override
  public void describe(Solution solution, VectorSink sink) throws IOException {
    BoxSolution answer = (BoxSolution) solution;
    sink.vector("z", answer.z());
    if (answer.status() != Status.INFEASIBLE) {
      sink.vector("w", answer.w());
    }
  }

  @Override
  public Unknowns restore(Status status, VectorSource source) throws IOException {
    double[] offset = problem.offset();
    double[] z = source.vector("z", offset.length);
    if (status != Status.INFEASIBLE) {
      source
          .confirming(VectorArithmetic.largestOrOne(problem.complementarity().offset()))
          .vector("w", VectorArithmetic.image(problem.matrix(), offset, z));
    }
    return Unknowns.of(z, new double[0]);
  }

  @Override
  public String place(Verification.Part part, int index) {
    return "z[" + index + "]";
  }
}
