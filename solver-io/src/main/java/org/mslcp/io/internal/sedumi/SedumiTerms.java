package org.mslcp.io.internal.sedumi;

import java.io.IOException;
import org.mslcp.Status;
import org.mslcp.io.internal.model.ProgramTerms;
import org.mslcp.io.internal.model.VectorSink;

/** The program is SeDuMi's dual: its unknowns are SeDuMi's y, and its multipliers SeDuMi's x. */
record SedumiTerms(SedumiCones cones) implements ProgramTerms {
  @Override
  public Status status(Status status) {
    return switch (status) {
      case INFEASIBLE -> Status.DUAL_INFEASIBLE;
      case DUAL_INFEASIBLE -> Status.INFEASIBLE;
      default -> status;
    };
  }

  @Override
  public void describeUnknowns(double[] x, VectorSink sink) throws IOException {
    sink.vector("y", x);
  }

  @Override
  public void describeMultipliers(double[] z, VectorSink sink) throws IOException {
    sink.vector("x", cones.unpack(z));
  }
}
