package org.mslcp.io.internal.model;

import java.io.IOException;
import org.mslcp.ProgramSolution;
import org.mslcp.Solution;
import org.mslcp.Status;

/** The terms of a file that holds a conic program. A certificate has only one of the two sides. */
public interface ProgramTerms extends Terms {
  void describeUnknowns(double[] x, VectorSink sink) throws IOException;

  void describeMultipliers(double[] z, VectorSink sink) throws IOException;

  @Override
  default void describe(Solution solution, VectorSink sink) throws IOException {
    ProgramSolution answer = (ProgramSolution) solution;
    if (answer.status() != Status.INFEASIBLE) {
      describeUnknowns(answer.x(), sink);
    }
    if (answer.status() != Status.DUAL_INFEASIBLE) {
      describeMultipliers(answer.multipliers(), sink);
    }
  }
}
